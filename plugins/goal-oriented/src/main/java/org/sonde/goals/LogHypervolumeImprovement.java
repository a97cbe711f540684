package org.sonde.goals;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import org.sonde.api.choice.Score;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Prediction;
import org.sonde.api.model.Slope;
import org.sonde.api.model.Transform;
import org.sonde.numerics.BoxDecomposition;
import org.sonde.numerics.ParetoFront;

/**
 * The logarithm of the expected hypervolume improvement of independent losses Yₖ. Over boxes [l, u]
 * that fill the undominated region it is Σ Πₖ (ψₖ(uₖ) − ψₖ(lₖ)), where ψₖ(t) = E max(t − Yₖ, 0). It
 * keeps its gradient where the improvement itself underflows.
 */
final class LogHypervolumeImprovement implements Score {
  /** Bounds the memory and the time. Six objectives reach it with about 200 runs on the front. */
  private static final int MOST_BOXES = 30_000;

  /** A box whose bound is e⁻³⁶ of the greatest adds less than rounding does. */
  private static final double NEGLIGIBLE = 36;

  /**
   * One objective, and how much each stretch of its loss counts.
   *
   * @param posterior of the transformed output, which is normal
   * @param sign the factor from the output to the loss
   * @param floorWeight of the values below the front's best
   * @param reference where the full weight ends
   * @param horizon where any weight ends; not below the reference
   * @param tailWeight of the values between those two
   */
  record Loss(
      Posterior posterior,
      Transform transform,
      double sign,
      double floorWeight,
      double reference,
      double horizon,
      double tailWeight) {}

  private final List<Loss> losses;
  private final double[][] knots;
  private final double[][] weights;
  private final int[][] boxes;

  /** The horizon becomes one more knot, and the boxes that end at the reference go on to it. */
  private LogHypervolumeImprovement(List<Loss> losses, BoxDecomposition region, int[][] boxes) {
    this.losses = losses;
    this.boxes = boxes;
    int count = losses.size();
    knots = new double[count][];
    weights = new double[count][];
    for (int k = 0; k < count; k++) {
      Loss loss = losses.get(k);
      int horizon = region.knots(k).length;
      knots[k] = Arrays.copyOf(region.knots(k), horizon + 1);
      knots[k][horizon] = loss.horizon();
      weights[k] = new double[horizon + 1];
      Arrays.fill(weights[k], 1);
      weights[k][1] = loss.floorWeight();
      weights[k][horizon] = loss.tailWeight();
      if (loss.transform() != Transform.NONE) {
        toLogScale(loss, knots[k], weights[k]);
      }
      for (int[] box : boxes) {
        box[count + k] += box[count + k] == horizon - 1 ? 1 : 0;
      }
    }
  }

  /**
   * Moves the knots to where the loss is normal. Each interval keeps its length in the output's
   * units, so this is exact but for the curvature within an interval.
   */
  private static void toLogScale(Loss loss, double[] knots, double[] weights) {
    double[] own = knots.clone();
    for (int i = 1; i < knots.length; i++) {
      knots[i] = loss.sign() * loss.transform().apply(loss.sign() * own[i]);
      double length = knots[i] - knots[i - 1];
      double slope = i > 1 && length > 1e-6 ? (own[i] - own[i - 1]) / length : Math.abs(own[i]);
      weights[i] = Math.max(Double.MIN_NORMAL, weights[i] * slope);
    }
  }

  static Score over(double[][] front, List<Loss> losses) {
    return over(front, losses, MOST_BOXES);
  }

  /** A front that needs too many boxes is rounded to ever coarser grids. */
  static Score over(double[][] front, List<Loss> losses, int mostBoxes) {
    double[] reference = losses.stream().mapToDouble(Loss::reference).toArray();
    double[][] points = front;
    for (double cells = 64; ; cells *= 0.7) {
      BoxDecomposition region = new BoxDecomposition(points, reference);
      Optional<int[][]> boxes = region.boxes(mostBoxes);
      if (boxes.isPresent()) {
        return new LogHypervolumeImprovement(losses, region, boxes.get());
      }
      points = ParetoFront.of(roundedDown(front, cells)).points();
    }
  }

  /** Leaving points out instead would open gaps, and draw runs to what is known already. */
  private static double[][] roundedDown(double[][] front, double cells) {
    double[][] rounded = Arrays.stream(front).map(double[]::clone).toArray(double[][]::new);
    for (int k = 0; k < front[0].length; k++) {
      int axis = k;
      DoubleSummaryStatistics values =
          Arrays.stream(front).mapToDouble(point -> point[axis]).summaryStatistics();
      double step = (values.getMax() - values.getMin()) / cells;
      for (double[] point : rounded) {
        if (step > 0) {
          point[k] = values.getMin() + step * Math.floor((point[k] - values.getMin()) / step);
        }
      }
    }
    return rounded;
  }

  @Override
  public double[] at(double[][] points) {
    List<Prediction> beliefs =
        losses.stream().map(loss -> loss.posterior().predict(points)).toList();
    double[] scores = new double[points.length];
    Shortfalls[] sides = new Shortfalls[losses.size()];
    for (int i = 0; i < points.length; i++) {
      for (int k = 0; k < sides.length; k++) {
        sides[k] = side(k, beliefs.get(k).means()[i], beliefs.get(k).variances()[i]);
      }
      scores[i] = logSum(sides, new double[0], new double[0]);
    }
    return scores;
  }

  @Override
  public double withGradient(double[] point, double[] gradient) {
    List<Slope> beliefs = losses.stream().map(loss -> loss.posterior().slope(point)).toList();
    Shortfalls[] sides = new Shortfalls[losses.size()];
    Arrays.setAll(sides, k -> side(k, beliefs.get(k).mean(), beliefs.get(k).variance()));
    double[] byMean = new double[sides.length];
    double[] bySd = new double[sides.length];
    double score = logSum(sides, byMean, bySd);
    Arrays.fill(gradient, 0);
    for (int k = 0; k < sides.length; k++) {
      Slope belief = beliefs.get(k);
      double byVariance = belief.variance() > 0 ? bySd[k] / (2 * Math.sqrt(belief.variance())) : 0;
      for (int j = 0; j < gradient.length; j++) {
        gradient[j] +=
            losses.get(k).sign() * byMean[k] * belief.meanGradient()[j]
                + byVariance * belief.varianceGradient()[j];
      }
    }
    return score;
  }

  private Shortfalls side(int k, double mean, double variance) {
    return new Shortfalls(knots[k], weights[k], losses.get(k).sign() * mean, variance);
  }

  /**
   * Sums the boxes relative to the greatest Πₖ ψₖ(uₖ), which bounds each of them from above and the
   * sum from below. It sets the derivatives by each mean and standard deviation, if there is room.
   */
  private double logSum(Shortfalls[] sides, double[] byMean, double[] bySd) {
    int count = sides.length;
    double greatest = Double.NEGATIVE_INFINITY;
    for (int[] box : boxes) {
      greatest = Math.max(greatest, logBound(sides, box));
    }
    double sum = 0;
    double[] below = new double[count];
    for (int[] box : boxes) {
      double bound = logBound(sides, box) - greatest;
      if (bound < -NEGLIGIBLE) {
        continue;
      }
      double term = Math.exp(bound);
      for (int k = 0; k < count; k++) {
        below[k] = sides[k].ratio(box[k], box[count + k]);
        term *= 1 - below[k];
      }
      sum += term;
      for (int k = 0; k < byMean.length && term > 0; k++) {
        double share = term / (1 - below[k]);
        byMean[k] += share * (sides[k].byMean(box[count + k]) - below[k] * sides[k].byMean(box[k]));
        bySd[k] += share * (sides[k].bySd(box[count + k]) - below[k] * sides[k].bySd(box[k]));
      }
    }
    // Only rounding can bring the sum below the bound, where ψ is too small for its digits.
    sum = Math.max(sum, 1);
    for (int k = 0; k < byMean.length; k++) {
      byMean[k] /= sum;
      bySd[k] /= sum;
    }
    return greatest + Math.log(sum);
  }

  private static double logBound(Shortfalls[] sides, int[] box) {
    double sum = 0;
    for (int k = 0; k < sides.length; k++) {
      sum += sides[k].log(box[sides.length + k]);
    }
    return sum;
  }
}
