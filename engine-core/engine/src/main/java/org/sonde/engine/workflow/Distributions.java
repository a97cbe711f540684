package org.sonde.engine.workflow;

import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.ExponentialDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.GumbelDistribution;
import org.apache.commons.statistics.distribution.LogNormalDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TriangularDistribution;
import org.apache.commons.statistics.distribution.WeibullDistribution;
import org.sonde.api.Option;
import org.sonde.api.OptionException;
import org.sonde.engine.domain.Truncated;

/** The distributions of inputs, as workflows write them. */
public final class Distributions {
  private static final double EULER = 0.5772156649015329;

  /** Below this, most of a distribution's values round to its end. */
  static final double LEAST_SHAPE = 0.05;

  static final double MOST_SHAPE = 1e6;

  private Distributions() {}

  /** The options of any of them. */
  interface Written {
    /** The distribution, given that its value lies between these ends. */
    Truncated within(double lower, double upper);
  }

  /** A normal distribution. */
  public record Normal(
      @Option("The mean.") double mean,
      @Option(value = "The standard deviation.", positive = true) double sd)
      implements Written {
    @Override
    public Truncated within(double lower, double upper) {
      return new Truncated(NormalDistribution.of(0, 1), mean, sd, lower, upper);
    }
  }

  /** A lognormal distribution. */
  public record Lognormal(
      @Option(value = "The mean of the input, not of its logarithm.", positive = true) double mean,
      @Option(value = "The standard deviation of the input.", positive = true) double sd)
      implements Written {
    @Override
    public Truncated within(double lower, double upper) {
      double variance = StrictMath.log1p(sd / mean * (sd / mean));
      ContinuousDistribution unitMean =
          LogNormalDistribution.of(-variance / 2, Math.sqrt(variance));
      return new Truncated(unitMean, 0, mean, lower, upper);
    }
  }

  /** Gumbel's distribution of maxima. */
  public record Gumbel(
      @Option("The mean.") double mean,
      @Option(value = "The standard deviation.", positive = true) double sd)
      implements Written {
    @Override
    public Truncated within(double lower, double upper) {
      double scale = sd * Math.sqrt(6) / Math.PI;
      return new Truncated(GumbelDistribution.of(-EULER, 1), mean, scale, lower, upper);
    }
  }

  /** Weibull's distribution. */
  public record Weibull(
      @Option(value = "The shape k.", min = LEAST_SHAPE, max = MOST_SHAPE) double shape,
      @Option(value = "The value that 63% lie below.", positive = true) double scale)
      implements Written {
    @Override
    public Truncated within(double lower, double upper) {
      return new Truncated(WeibullDistribution.of(shape, 1), 0, scale, lower, upper);
    }
  }

  /** A gamma distribution. */
  public record Gamma(
      @Option(value = "The shape k.", min = LEAST_SHAPE, max = MOST_SHAPE) double shape,
      @Option(value = "The mean over the shape.", positive = true) double scale)
      implements Written {
    @Override
    public Truncated within(double lower, double upper) {
      return new Truncated(GammaDistribution.of(shape, 1), 0, scale, lower, upper);
    }
  }

  /** An exponential distribution. */
  public record Exponential(@Option(value = "The mean.", positive = true) double mean)
      implements Written {
    @Override
    public Truncated within(double lower, double upper) {
      return new Truncated(ExponentialDistribution.of(1), 0, mean, lower, upper);
    }
  }

  /** A triangular distribution. */
  public record Triangular(
      @Option("The least value.") double low,
      @Option("The likeliest value.") double mode,
      @Option("The greatest value.") double high)
      implements Written {
    public Triangular {
      if (!(low <= mode && mode <= high && low < high)) {
        throw new OptionException("", "'low' must be below 'high', with 'mode' between them");
      }
    }

    @Override
    public Truncated within(double lower, double upper) {
      return new Truncated(TriangularDistribution.of(low, mode, high), 0, 1, lower, upper);
    }
  }

  /** A beta distribution, which is stretched over the range. */
  public record Beta(
      @Option(value = "The shape at the lower end.", min = LEAST_SHAPE, max = MOST_SHAPE)
          double alpha,
      @Option(value = "The shape at the upper end.", min = LEAST_SHAPE, max = MOST_SHAPE)
          double beta)
      implements Written {
    @Override
    public Truncated within(double lower, double upper) {
      return new Truncated(BetaDistribution.of(alpha, beta), lower, upper - lower, lower, upper);
    }
  }
}
