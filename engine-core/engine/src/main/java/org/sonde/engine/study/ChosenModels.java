package org.sonde.engine.study;

import java.util.List;
import java.util.Map;
import org.sonde.api.model.Averaged;
import org.sonde.api.model.CurvePosterior;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Transform;
import org.sonde.api.model.Transformed;
import org.sonde.api.problem.Output;
import org.sonde.api.problem.Problem;
import org.sonde.engine.journal.Events;
import org.sonde.engine.journal.Logbook;
import org.sonde.engine.text.Json;
import org.sonde.engine.text.Tree;

/** The summary's account of each output's scale, and of the models that its emulator averages. */
final class ChosenModels {
  private static final String KEY = "models";

  private ChosenModels() {}

  static void publish(Logbook book, Problem problem, Map<String, Posterior> posteriors) {
    Tree models = new Tree();
    posteriors.forEach(
        (output, posterior) ->
            models.with(
                output,
                CurvePosterior.of(posterior)
                    .map(curve -> describe(curve, problem.output(output)))
                    .orElseGet(() -> describe(posterior))));
    Object before = book.ledger().published().entries().get(KEY);
    if (before == null || !Json.line(before).equals(Json.line(models))) {
      book.record(Events.published(KEY, models));
    }
  }

  private static Tree describe(CurvePosterior curve, Output output) {
    return new Tree()
        .with("scale", word(output.scale() == Output.Scale.LOG ? Transform.LOG : Transform.NONE))
        .with("values", curve.grid().length);
  }

  private static Tree describe(Posterior posterior) {
    List<Averaged.Member> members =
        posterior.capability(Averaged.class).map(Averaged::members).orElse(List.of());
    Tree model =
        new Tree()
            .with(
                "scale",
                word(
                    members.isEmpty()
                        ? Transformed.transformOf(posterior)
                        : members.get(0).transform()));
    return members.isEmpty()
        ? model
        : model.with("average", members.stream().map(ChosenModels::describe).toList());
  }

  private static Tree describe(Averaged.Member member) {
    return new Tree()
        .with("weight", member.weight())
        .with("scale", word(member.transform()))
        .with("kernel", member.kernel())
        .with("warped-inputs", member.warpedInputs())
        .with("top-level-alone", member.topLevelAlone());
  }

  private static String word(Transform transform) {
    return transform == Transform.NONE ? "linear" : "log";
  }
}
