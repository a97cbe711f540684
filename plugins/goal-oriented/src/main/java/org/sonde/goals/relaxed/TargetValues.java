package org.sonde.goals.relaxed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.sonde.api.model.Observations;
import org.sonde.api.problem.Goal;

/**
 * The values of an output that the goal turns on: those beyond the best run, a threshold, or the
 * bounds of a constraint. Ranges of interest are sets of values within some distance of this core.
 */
record TargetValues(Interval core) {
  /** Empty if the goal says nothing about the output. */
  static Optional<TargetValues> of(Goal goal, Observations data) {
    String output = data.output();
    DoubleSummaryStatistics values = Arrays.stream(data.values()).summaryStatistics();
    for (Goal.Objective objective : goal.objectives()) {
      if (objective.output().equals(output)) {
        return objective.maximised()
            ? around(values.getMax(), Double.POSITIVE_INFINITY)
            : around(Double.NEGATIVE_INFINITY, values.getMin());
      }
    }
    DoubleSummaryStatistics ends =
        DoubleStream.concat(
                goal.interests().stream()
                    .filter(interest -> interest.output().equals(output))
                    .flatMapToDouble(
                        interest -> DoubleStream.of(interest.lower(), interest.upper())),
                goal.constraints().stream()
                    .filter(constraint -> constraint.output().equals(output))
                    .flatMapToDouble(
                        constraint -> DoubleStream.of(constraint.lower(), constraint.upper())))
            .filter(Double::isFinite)
            .summaryStatistics();
    return ends.getCount() == 0 ? Optional.empty() : around(ends.getMin(), ends.getMax());
  }

  /**
   * The target of a range of interest that the user gave: its middle or, for a half-line, the
   * values beyond the run that lies furthest into it.
   */
  static TargetValues within(Interval interest, Observations data) {
    if (Double.isFinite(interest.lower()) && Double.isFinite(interest.upper())) {
      double middle = interest.lower() / 2 + interest.upper() / 2;
      return new TargetValues(new Interval(middle, middle));
    }
    double sign = Double.isFinite(interest.upper()) ? 1 : -1;
    double edge = sign > 0 ? interest.upper() : interest.lower();
    double deepest =
        Arrays.stream(data.values()).map(value -> sign * (edge - value)).max().orElse(0);
    double inner = edge - sign * Math.abs(deepest);
    return new TargetValues(
        sign > 0 ? new Interval(interest.lower(), inner) : new Interval(inner, interest.upper()));
  }

  /** How far an interval around the core extends from it. */
  double radiusOf(Interval interval) {
    return core.distanceTo(Double.isFinite(core.upper()) ? interval.upper() : interval.lower());
  }

  double[] distances(double[] values) {
    return Arrays.stream(values).map(core::distanceTo).toArray();
  }

  /**
   * The nested relaxation ranges of the paper's Algorithm 1, from the empty one to all values
   * beyond the least distance. Their distances from the core are evenly spaced in the logarithm.
   */
  List<Ranges> nestedRanges(double least, double most, int count) {
    List<Ranges> nestedRanges = new ArrayList<>(List.of(Ranges.NONE));
    for (int index = count - 2; index >= 0 && least > 0 && least < most; index--) {
      nestedRanges.add(
          Ranges.outside(core.widened(least * Math.pow(most / least, index / (count - 1.0)))));
    }
    return nestedRanges;
  }

  private static Optional<TargetValues> around(double lower, double upper) {
    return Optional.of(new TargetValues(new Interval(lower, upper)));
  }
}
