package org.sonde.analysis.error;

import java.util.List;
import java.util.stream.Stream;
import org.sonde.analysis.Accuracy;
import org.sonde.api.model.Prediction;
import org.sonde.api.problem.Run;
import org.sonde.api.step.Forecast;
import org.sonde.api.step.Study;

/** One run beside what was predicted of it before it was made. */
public record Foresight(Run run, Forecast.Belief belief, double found, String why) {

  /** For each of the runs that gave the output and had it predicted, in their order. */
  public static List<Foresight> of(Study study, List<Run> runs, String output) {
    return runs.stream()
        .filter(run -> run.outputs().containsKey(output))
        .flatMap(
            run ->
                study.forecast(run.id()).stream()
                    .flatMap(
                        said ->
                            Stream.ofNullable(said.predicted().get(output))
                                .map(
                                    belief ->
                                        new Foresight(run, belief, run.value(output), said.why()))))
        .toList();
  }

  /** How good the last so many were, or all if there are fewer. */
  public static Accuracy latest(List<Foresight> all, int count) {
    List<Foresight> last = all.subList(Math.max(0, all.size() - count), all.size());
    return new Accuracy(
        last.stream().mapToDouble(Foresight::found).toArray(),
        new Prediction(
            last.stream().mapToDouble(each -> each.belief.mean()).toArray(),
            last.stream().mapToDouble(each -> each.belief.sd() * each.belief.sd()).toArray()));
  }
}
