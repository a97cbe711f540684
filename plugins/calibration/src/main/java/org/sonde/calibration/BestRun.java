package org.sonde.calibration;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sonde.api.problem.Domain;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;

/** The top-level run that fits the measurements best, by their own standard deviations alone. */
record BestRun(Run run, double chiSquared) {
  /** A run has only one condition, so the emulators give its values under the others. */
  static Optional<BestRun> of(Problem problem, List<Run> runs, Emulators emulators, double[] sds) {
    Experiment experiment = emulators.experiment();
    List<String> outputs = List.copyOf(experiment.rowsByOutput().keySet());
    return runs.stream()
        .filter(run -> run.site().level() == problem.topLevel())
        .filter(run -> run.outputs().keySet().containsAll(outputs))
        .filter(run -> problem.domain().admits(run.site().point()))
        .filter(run -> experiment.known().length == 0 || experiment.allows(run.site().point()))
        .map(run -> new BestRun(run, chiSquared(experiment, values(run, emulators), sds)))
        .filter(each -> Double.isFinite(each.chiSquared()))
        .min(Comparator.comparingDouble(BestRun::chiSquared));
  }

  private static double[] values(Run run, Emulators emulators) {
    Experiment experiment = emulators.experiment();
    if (experiment.known().length > 0) {
      return emulators.at(new double[][] {run.site().point()}).get(0).means();
    }
    return IntStream.range(0, experiment.size())
        .mapToObj(experiment::get)
        .mapToDouble(
            one ->
                run.curve(one.output())
                    .map(curve -> curve.at(one.at().orElseThrow()))
                    .orElseGet(() -> run.value(one.output())))
        .toArray();
  }

  private static double chiSquared(Experiment experiment, double[] values, double[] sds) {
    return IntStream.range(0, values.length)
        .mapToDouble(row -> Math.pow((experiment.get(row).value() - values[row]) / sds[row], 2))
        .sum();
  }

  Map<String, Object> entry(Domain domain) {
    Map<String, Object> entry = new LinkedHashMap<>();
    entry.put("run", run.id());
    entry.put("inputs", domain.shown(run.inputs()));
    entry.put("chi-squared", chiSquared);
    return entry;
  }
}
