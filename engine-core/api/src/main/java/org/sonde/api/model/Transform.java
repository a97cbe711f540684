package org.sonde.api.model;

import java.util.Arrays;

/** A rising map from an output's values to the latent ones, to which a model is fitted. */
public enum Transform {
  NONE(0),
  /** log y, for a positive output. */
  LOG(1),
  /** −log(−y), for a negative output. */
  NEGATIVE_LOG(-1);

  /** Keeps a value's square finite, however far a model extrapolates. */
  private static final double LARGEST_LOGARITHM = 300;

  /** The sign of the values that a logarithm admits. */
  final int sign;

  Transform(int sign) {
    this.sign = sign;
  }

  public boolean admits(double value) {
    return this == NONE || sign * value > 0;
  }

  /**
   * The latent value. A finite bound that is not admitted lands beyond every value that is, and an
   * infinite one stays as it is.
   */
  public double apply(double value) {
    return this == NONE || Double.isInfinite(value)
        ? value
        : sign * Math.log(Math.max(Double.MIN_VALUE, sign * value));
  }

  public Observations apply(Observations data) {
    return this == NONE
        ? data
        : new Observations(
            data.output(),
            data.points(),
            data.levels(),
            Arrays.stream(data.values()).map(this::apply).toArray());
  }

  /** The output's value for a latent one. */
  public double invert(double latent) {
    return this == NONE ? latent : sign * Math.exp(Math.min(LARGEST_LOGARITHM, sign * latent));
  }

  /**
   * A posterior of the latent values as one of the output, in the output's units.
   *
   * @param data the observations before they were transformed
   */
  public Posterior restore(Posterior latent, Observations data) {
    return this == NONE ? latent : new LogNormal(this, latent, data);
  }
}
