package org.sonde.engine.domain;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.analysis.interpolation.SplineInterpolator;
import org.hipparchus.analysis.polynomials.PolynomialSplineFunction;
import org.jspecify.annotations.Nullable;
import org.sonde.api.problem.Input;

/**
 * An input with any continuous distribution. Its coordinate is its normal score, so that the tails
 * keep their digits. A kernel goes by the value instead, as the score of an end is infinite.
 */
final class DistributionAxis extends NormalAxis {
  /** The score that stands for an end. Beyond it, the coordinate goes on in step with the value. */
  private static final double FURTHEST = 9;

  /** Quantiles are too slow for a kernel's inner loop, so it reads a spline through this many. */
  private static final int KNOTS = 721;

  /** A lognormal input is drawn on a log scale from this standard deviation of its logarithm. */
  private static final double WIDE = 0.5;

  /** Few enough quantiles for every command to afford, and enough for a scale. */
  private static final int SLICES = 32;

  private final Truncated law;
  private final boolean log;
  private final double centre;
  private final double spread;
  private final double first;
  private final double last;
  private volatile @Nullable Splines splines;

  private record Splines(PolynomialSplineFunction position, PolynomialSplineFunction slope) {}

  /** With {@code log}, distances are between logarithms. */
  DistributionAxis(Truncated law, boolean log) {
    super(0, 1);
    this.law = law;
    this.log = log;
    double[] scores = super.grid(SLICES);
    double[] values = Arrays.stream(scores).map(z -> warp(law.value(z))).toArray();
    centre = Arrays.stream(values).average().orElseThrow();
    spread = deviation(values) / deviation(scores);
    first = law.value(-FURTHEST);
    last = law.value(FURTHEST);
  }

  private static double deviation(double[] values) {
    double mean = Arrays.stream(values).average().orElseThrow();
    return Math.sqrt(Arrays.stream(values).map(x -> (x - mean) * (x - mean)).sum() / values.length);
  }

  /** The normal input with nearly the same mean and standard deviation. */
  @Override
  Input input(String name, String unit) {
    double[] scores = super.grid(SLICES);
    double[] values = Arrays.stream(scores).map(law::value).toArray();
    return new Input.Normal(
        name,
        unit,
        Arrays.stream(values).average().orElseThrow(),
        deviation(values) / deviation(scores));
  }

  @Override
  public boolean evenlySpaced() {
    return log && law.mass() == 1;
  }

  @Override
  public double position(double scaled) {
    double inside = inside(scaled);
    return evenlySpaced() ? scaled : splines().position().value(inside) + (scaled - inside);
  }

  @Override
  public double positionSlope(double scaled) {
    // Next to an end it vanishes, and the gradient in the value is then a ratio of two such.
    return evenlySpaced() || Math.abs(scaled) > FURTHEST
        ? 1
        : Math.max(Math.ulp(1.0), splines().slope().value(scaled));
  }

  @Override
  public double derivative(double value) {
    return spread * (log ? value : 1) * positionSlope(toScaled(value));
  }

  @Override
  public boolean logarithmic() {
    return log && spread >= WIDE;
  }

  @Override
  public Optional<Misfit> misfit(double value) {
    return log && value <= 0
        ? Optional.of(new Misfit("is lognormal", "so it must be above 0", false))
        : Optional.empty();
  }

  @Override
  double lowest() {
    return law.lower();
  }

  @Override
  double highest() {
    return law.upper();
  }

  @Override
  double unitsPerScaled() {
    return spread;
  }

  @Override
  double toScaled(double value) {
    if (value <= first || value >= last) {
      return (value <= first ? -FURTHEST : FURTHEST)
          + (warp(value) - warp(value <= first ? first : last)) / spread;
    }
    return inside(law.score(value)) + 0.0;
  }

  @Override
  double unrounded(double scaled) {
    return Math.max(lowest(), Math.min(highest(), relaxed(scaled))) + 0.0;
  }

  @Override
  double relaxed(double scaled) {
    double inside = inside(scaled);
    double beyond = spread * (scaled - inside);
    return log ? law.value(inside) * StrictMath.exp(beyond) : law.value(inside) + beyond;
  }

  @Override
  boolean spans(double scaled) {
    return Math.abs(scaled) <= FURTHEST
        || (scaled > 0 ? scaled <= toScaled(highest()) : scaled >= toScaled(lowest()));
  }

  private static double inside(double scaled) {
    return Math.max(-FURTHEST, Math.min(FURTHEST, scaled));
  }

  private double warp(double value) {
    return log ? StrictMath.log(value) : value;
  }

  private Splines splines() {
    Splines known = splines;
    if (known == null) {
      double[] scores = UniformAxis.evenly(-FURTHEST, FURTHEST, KNOTS);
      double[] positions =
          IntStream.range(0, KNOTS)
              .mapToDouble(i -> (warp(law.value(scores[i])) - centre) / spread)
              .toArray();
      PolynomialSplineFunction curve = new SplineInterpolator().interpolate(scores, positions);
      known = new Splines(curve, curve.polynomialSplineDerivative());
      splines = known;
    }
    return known;
  }
}
