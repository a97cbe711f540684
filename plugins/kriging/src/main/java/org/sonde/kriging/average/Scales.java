package org.sonde.kriging.average;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Transform;
import org.sonde.api.problem.Goal;
import org.sonde.api.problem.Output;
import org.sonde.api.problem.Problem;
import org.sonde.kriging.process.Settings;

/** Which scales a fit may try. */
final class Scales {
  /** Within this ratio of the values a logarithm is almost straight, and not worth its fits. */
  private static final double LEAST_RATIO = 1.2;

  /** Beyond this ratio the least value is likely a zero that rounding missed, as in cos(π/2). */
  private static final double MOST_RATIO = 1e12;

  private Scales() {}

  /** The output's own first. */
  static List<Transform> open(Problem problem, Settings settings, Observations data) {
    boolean inOwnUnits =
        problem.output(data.output()).scale() != Output.Scale.AUTO
            || settings.noiseVariance() > 0
            || settings.trend() == Settings.TrendKind.ZERO
            || settings.rho().isPresent();
    Transform logarithm = data.values()[0] > 0 ? Transform.LOG : Transform.NEGATIVE_LOG;
    DoubleSummaryStatistics sizes = Arrays.stream(data.values()).map(Math::abs).summaryStatistics();
    // A logarithm would rule out a threshold of the other sign before any run had looked for it.
    boolean admitted =
        DoubleStream.concat(Arrays.stream(data.values()), bounds(problem.goal(), data.output()))
            .allMatch(logarithm::admits);
    double ratio = sizes.getMax() / sizes.getMin();
    return !inOwnUnits && admitted && ratio >= LEAST_RATIO && ratio <= MOST_RATIO
        ? List.of(Transform.NONE, logarithm)
        : List.of(Transform.NONE);
  }

  private static DoubleStream bounds(Goal goal, String output) {
    return DoubleStream.concat(
            goal.constraints().stream()
                .filter(each -> each.output().equals(output))
                .flatMapToDouble(each -> DoubleStream.of(each.lower(), each.upper())),
            goal.interests().stream()
                .filter(each -> each.output().equals(output))
                .flatMapToDouble(each -> DoubleStream.of(each.lower(), each.upper())))
        .filter(Double::isFinite);
  }
}
