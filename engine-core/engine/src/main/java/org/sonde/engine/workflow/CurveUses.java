package org.sonde.engine.workflow;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.sonde.api.problem.Output;
import org.sonde.api.problem.Problem;
import org.sonde.engine.binding.Section;
import org.sonde.engine.formula.OutputFormulas;
import org.sonde.engine.text.Words;

/**
 * Refuses whatever would take a curve for a number. A workflow is checked for the curves that it
 * declares or imports, and a study again for those that only its runs reveal.
 */
public final class CurveUses {
  private CurveUses() {}

  /** The first objection to this output being a curve. */
  public static Optional<String> objection(Workflow workflow, String curve) {
    Problem problem = workflow.problem();
    String premise = Words.quote(curve) + " is a curve";
    if (problem.goal().required().contains(curve)) {
      return Optional.of(
          "%s, and the goal needs a number; give it an output such as 'peak: {formula: max(%s)}'"
              .formatted(premise, curve));
    }
    return OutputFormulas.of(problem)
        .takingForNumber(curve)
        .map(
            output ->
                "%s, and the formula of %s needs a number; reduce it with max, min, mean or integral"
                    .formatted(premise, Words.quote(output)))
        .or(
            () ->
                workflow
                    .extensions()
                    .blindToCurves()
                    .map(
                        provider ->
                            premise
                                + ", and "
                                + provider
                                + " was written for Sonde 0.1, which had none; use another, or a version whose Plugin-Requires is at least 0.2.0"));
  }

  static void check(Workflow workflow, Section file) {
    List<Output> outputs = workflow.problem().declarations();
    Stream.concat(
            outputs.stream().filter(output -> output.grid().isPresent()).map(Output::name),
            workflow.data().stream().map(run -> run.curves().keySet()).flatMap(Collection::stream))
        .distinct()
        .flatMap(curve -> objection(workflow, curve).stream())
        .forEach(objection -> file.reject("outputs", objection));
  }
}
