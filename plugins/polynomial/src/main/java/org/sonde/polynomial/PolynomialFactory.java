package org.sonde.polynomial;

import java.util.Optional;
import org.pf4j.Extension;
import org.sonde.api.Option;
import org.sonde.api.Setup;
import org.sonde.api.model.Surrogate;
import org.sonde.api.problem.Problem;

/** Declares the {@code polynomial} surrogate. */
@Extension
public final class PolynomialFactory implements Surrogate.Factory<PolynomialFactory.Options> {
  /** How the coefficients are found. */
  public enum Method {
    AUTO,
    LEAST_SQUARES
  }

  /** The options of {@code polynomial}. */
  public record Options(
      @Option(
              value =
                  "With auto, it projects when the runs are a gauss design or a sparse grid, and else fits by least squares.",
              fallback = "auto")
          Method method,
      @Option(
              value =
                  "Fit all terms up to this total degree by least squares. Without it, leave-one-out chooses the terms.",
              min = 0,
              max = GaussRule.MOST_NODES)
          Optional<Integer> degree) {}

  @Override
  public String name() {
    return "polynomial";
  }

  @Override
  public String summary() {
    return "A sum of Legendre and Hermite polynomials, whose error is estimated from its highest terms or by leave-one-out.";
  }

  @Override
  public Class<Options> options() {
    return Options.class;
  }

  @Override
  public Surrogate create(Options options, Setup setup) {
    Problem problem = setup.problem();
    int d = problem.domain().dimension();
    if (problem.domain().hasChoices()) {
      setup.reject("", "a polynomial needs ordered inputs, and choices have no order; use gp");
    }
    if (Truncation.upTo(d, options.degree().orElse(0)).size() >= Truncation.MOST_TERMS) {
      setup.reject(
          "degree",
          "in %s inputs that is more than the limit of %s terms; lower it or leave it out"
              .formatted(d, Truncation.MOST_TERMS));
    }
    return new Polynomial(
        problem.domain(), problem.topLevel(), options.method() == Method.AUTO, options.degree());
  }
}
