package org.sonde.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import org.sonde.api.model.Anova;
import org.sonde.api.model.Posterior;

/**
 * SobolEstimates of the emulator's mean, with the two reasons to doubt them.
 *
 * @param draws the figures of functions drawn from the posterior
 * @param blocks the figures from disjoint parts of the sample, whose scatter is the sampling error
 */
record Uncertain(SobolEstimates best, List<SobolEstimates> draws, List<SobolEstimates> blocks) {
  static final int BLOCKS = 8;
  private static final int DRAWN_PAIRS = 100;
  private static final int JOINT_POINTS = 640;
  private static final int LEAST_JOINT_ROWS = 8;

  /** Student's 97.5% point for the blocks' seven degrees of freedom. */
  static final double STUDENT = 2.365;

  static Uncertain of(
      Sampling design,
      Posterior posterior,
      Optional<Anova> exact,
      List<Double> probabilities,
      RandomGenerator random) {
    int rows = design.base().length;
    double[][] values = new double[design.samples()][];
    Arrays.setAll(values, s -> posterior.means(design.sample(s, rows)));
    UnaryOperator<SobolEstimates> sharpen = figures -> exact.map(figures::exactly).orElse(figures);
    SobolEstimates best =
        sharpen.apply(SobolEstimates.estimate(design, values, 0, rows, probabilities));
    if (!Double.isFinite(best.variance())) {
      throw new ArithmeticException("the emulator's variance over the inputs is not finite");
    }
    List<SobolEstimates> blocks = new ArrayList<>();
    for (int from = 0; from < rows; from += rows / BLOCKS) {
      blocks.add(
          sharpen.apply(
              SobolEstimates.estimate(design, values, from, from + rows / BLOCKS, probabilities)));
    }

    // Joint draws are affordable only on the first rows. They show how far a draw moves each
    // figure, which is far less sensitive to the number of rows than the figure itself.
    int few = Statistics.affordable((double) JOINT_POINTS / values.length, LEAST_JOINT_ROWS, rows);
    SobolEstimates unmoved = SobolEstimates.estimate(design, values, 0, few, probabilities);
    List<SobolEstimates> draws =
        Arrays.stream(PosteriorErrors.draws(posterior, design.allSamples(few), DRAWN_PAIRS, random))
            .map(
                error ->
                    SobolEstimates.estimate(design, shifted(values, error), 0, few, probabilities))
            .map(drawn -> best.moved(unmoved, drawn))
            .toList();
    return new Uncertain(best, draws, blocks);
  }

  /** A 95% interval that holds the best value, with the two doubts added in quadrature. */
  List<Double> interval(ToDoubleFunction<SobolEstimates> figure, double least, double most) {
    double value = figure.applyAsDouble(best);
    double[] drawn = draws.stream().mapToDouble(figure).sorted().toArray();
    double sampling =
        STUDENT * Statistics.standardError(blocks.stream().mapToDouble(figure).toArray());
    double below = Math.hypot(Math.max(0, value - Statistics.quantile(drawn, 0.025)), sampling);
    double above = Math.hypot(Math.max(0, Statistics.quantile(drawn, 0.975) - value), sampling);
    return List.of(Math.max(least, value - below), Math.min(most, value + above));
  }

  List<Double> interval(ToDoubleFunction<SobolEstimates> figure) {
    return interval(figure, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  /** The first rows of each sample's values, plus errors that run through one after another. */
  private static double[][] shifted(double[][] values, double[] errors) {
    int rows = errors.length / values.length;
    double[][] shifted = new double[values.length][rows];
    for (int i = 0; i < errors.length; i++) {
      shifted[i / rows][i % rows] = values[i / rows][i % rows] + errors[i];
    }
    return shifted;
  }
}
