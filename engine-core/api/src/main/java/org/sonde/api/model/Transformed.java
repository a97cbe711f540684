package org.sonde.api.model;

/**
 * A posterior that is normal only after a transform. Its own predictions are the output's moments.
 * A method that needs a probability or a kernel works on the latent posterior instead.
 */
public interface Transformed extends Posterior {
  /** The transform of any posterior; none unless it is {@code Transformed}. */
  static Transform transformOf(Posterior posterior) {
    return posterior
        .capability(Transformed.class)
        .map(Transformed::transform)
        .orElse(Transform.NONE);
  }

  /** The latent posterior of any posterior; itself unless it is {@code Transformed}. */
  static Posterior latentOf(Posterior posterior) {
    return posterior.capability(Transformed.class).map(Transformed::latent).orElse(posterior);
  }

  Transform transform();

  /** The posterior of the transformed values. */
  Posterior latent();
}
