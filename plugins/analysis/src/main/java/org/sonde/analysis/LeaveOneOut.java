package org.sonde.analysis;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Prediction;
import org.sonde.api.problem.Domain;
import org.sonde.api.problem.Input;
import org.sonde.api.problem.Problem;

/** Judges an emulator by its own top-level runs, of which it needs two. */
final class LeaveOneOut {
  /**
   * Gauss nodes reach so far into a normal input's tails that their errors would swamp the rest.
   */
  private static final double NORMAL_REACH = 3;

  /** A cautious allowance for how much each fitted parameter per run can flatter the error. */
  private static final double FLATTERY = 2.5;

  private LeaveOneOut() {}

  static Accuracy of(Problem problem, Posterior posterior) {
    Domain domain = problem.domain();
    Observations top = posterior.observations().atLevel(problem.topLevel());
    int[] central =
        IntStream.range(0, top.size()).filter(i -> central(domain, top.points()[i])).toArray();
    int[] kept = central.length >= 2 ? central : IntStream.range(0, top.size()).toArray();
    UnaryOperator<double[]> keep = all -> Arrays.stream(kept).mapToDouble(i -> all[i]).toArray();
    Prediction held = posterior.leaveOneOut();
    // The parameters were fitted to the run that is left out too: about one for each input, and
    // two.
    double parametersPerRun = (domain.dimension() + 2.0) / posterior.observations().size();
    return new Accuracy(
        keep.apply(top.values()),
        new Prediction(keep.apply(held.means()), keep.apply(held.variances())),
        Math.exp(Math.min(1, FLATTERY * parametersPerRun)));
  }

  private static boolean central(Domain domain, double[] point) {
    return IntStream.range(0, point.length)
        .noneMatch(
            k ->
                domain.inputs().get(k) instanceof Input.Normal
                    && Math.abs(point[k]) > NORMAL_REACH);
  }
}
