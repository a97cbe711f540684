package org.sonde.variance;

import java.util.Optional;
import org.sonde.api.model.Integrable;
import org.sonde.api.model.Joint;
import org.sonde.api.model.Kriging;
import org.sonde.api.model.Surrogate;
import org.sonde.api.problem.Domain;

/** What the {@code ivar} design and acquisition share. */
public interface IvarOptions {
  String METHOD =
      "How to average: on nodes, or in closed form, which for mehler is the sum over its eigenfunctions.";
  String NODES = "The number of nodes, drawn from the inputs' measure.";
  String STARTS = "How many batches to descend from.";

  /** How the average over the inputs is taken. */
  enum Method {
    QUADRATURE,
    CLOSED_FORM
  }

  Method method();

  int nodes();

  int starts();

  /** Why a surrogate will not do; empty if it will. */
  default Optional<String> objection(Surrogate surrogate, Domain domain) {
    if (!surrogate.offers(Joint.class)) {
      return Optional.of(
          "ivar needs posterior covariances, which this surrogate does not give; use a Gaussian process");
    }
    boolean exact =
        surrogate.latent().offers(Kriging.class)
            && surrogate.latent().offers(Integrable.class)
            && !domain.hasRegion();
    return method() == Method.QUADRATURE || exact
        ? Optional.empty()
        : Optional.of(
            "closed-form needs no region, and a gp whose kernel is mehler, gaussian or a half-integer product matern; use method: quadrature");
  }
}
