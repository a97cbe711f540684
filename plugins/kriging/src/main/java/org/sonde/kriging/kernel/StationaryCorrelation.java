package org.sonde.kriging.kernel;

import java.util.Arrays;
import java.util.Optional;
import org.sonde.api.model.Correlation;
import org.sonde.api.model.Integrable;
import org.sonde.api.model.Smooth;
import org.sonde.api.model.Spectral;
import org.sonde.api.problem.Axis;
import org.sonde.api.problem.Domain;
import org.sonde.api.problem.Measure;

/** A profile of the distance, or a product of one profile for each input. */
final class StationaryCorrelation implements Correlation, Spectral {
  private final Profile profile;
  private final boolean product;
  private final Lengths spec;
  private final double[] lengths;
  private final Domain domain;

  StationaryCorrelation(Profile profile, Form form, Lengths spec, double[] values, Domain domain) {
    this.profile = profile;
    this.product = form == Form.PRODUCT && !profile.separable();
    this.spec = spec;
    this.lengths = spec.at(values);
    this.domain = domain;
  }

  @Override
  public Rows against(double[][] points) {
    double[] rates = Arrays.stream(lengths).map(length -> 1 / length).toArray();
    Columns columns = new Columns(domain, points, rates);
    return product
        ? new ProductRows(profile, spec, columns)
        : new RadialRows(profile, spec, columns);
  }

  @Override
  public <T> Optional<T> capability(Class<T> type) {
    if (type == Smooth.class) {
      return smoothness() > 1 ? Optional.of(type.cast(new Smooth() {})) : Optional.empty();
    }
    if (type == Spectral.class && !domain.axes().stream().allMatch(Axis::evenlySpaced)) {
      return Optional.empty();
    }
    if (type == Integrable.class) {
      boolean factors = product || profile.separable() || lengths.length == 1;

      return factors && domain.follows(Measure.UNIFORM)
          ? profile.integrals(lengths).map(type::cast)
          : Optional.empty();
    }
    return Correlation.super.capability(type);
  }

  @Override
  public double density(double[] frequency) {
    double density = 1;
    double squared = 0;
    for (int k = 0; k < lengths.length; k++) {
      double own = frequency[k] * lengths[k] * frequency[k] * lengths[k];
      density *= product ? lengths[k] * profile.spectrum(1, own) : lengths[k];
      squared += own;
    }
    return product ? density : density * profile.spectrum(lengths.length, squared);
  }

  @Override
  public double[] reach() {
    return Arrays.stream(lengths).map(length -> length * profile.halfWidth()).toArray();
  }

  @Override
  public double smoothness() {
    return profile.smoothness();
  }
}
