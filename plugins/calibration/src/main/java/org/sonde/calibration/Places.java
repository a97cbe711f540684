package org.sonde.calibration;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.sonde.api.problem.Axis;

/** Where one output was measured: under which conditions, and at which positions on its curve. */
final class Places {
  private final Experiment experiment;
  private final List<Measurement> measured;
  private final double curveSpan;
  private final double[] spans;

  Places(Experiment experiment, int[] rows) {
    this.experiment = experiment;
    measured = Arrays.stream(rows).mapToObj(experiment::get).toList();
    curveSpan = span(one -> one.at().orElse(0));
    spans = new double[experiment.known().length];
    Arrays.setAll(spans, j -> span(one -> one.condition().get(j)));
  }

  private double span(ToDoubleFunction<Measurement> coordinate) {
    DoubleSummaryStatistics values = measured.stream().mapToDouble(coordinate).summaryStatistics();
    return values.getMax() > values.getMin() ? values.getMax() - values.getMin() : 1;
  }

  /** Between two of the places. */
  double distance(int first, int second) {
    return distance(first, measured.get(second).at(), measured.get(second).condition());
  }

  /** From one of the places to any other, where each coordinate's span counts as 1. */
  double distance(int place, OptionalDouble at, List<Double> condition) {
    Measurement own = measured.get(place);
    double square = Math.pow((own.at().orElse(0) - at.orElse(0)) / curveSpan, 2);
    for (int j = 0; j < spans.length; j++) {
      Axis axis = experiment.domain().axis(experiment.known()[j]);
      double distance = axis.distance(own.condition().get(j), condition.get(j));
      square += Math.pow(axis.choices().isEmpty() ? distance / spans[j] : Math.signum(distance), 2);
    }
    return Math.sqrt(square);
  }
}
