package org.sonde.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.sonde.api.model.Correlation;
import org.sonde.api.model.Covariances;
import org.sonde.api.model.Kriging;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Parameters;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Prediction;
import org.sonde.api.model.Surrogate;
import org.sonde.api.problem.Site;

/**
 * A surrogate whose answer is given: a mean function, and an error that is one unknown multiple of
 * a shape. What follows from such a posterior can be worked out by hand.
 */
public record KnownModel(
    ToDoubleFunction<double[]> mean, ToDoubleFunction<double[]> shape, double noiseVariance)
    implements Surrogate {
  public KnownModel(ToDoubleFunction<double[]> mean, double sd) {
    this(mean, x -> sd, 0);
  }

  @Override
  public Parameters fit(Observations data, Parameters previous, RandomGenerator random) {
    return Parameters.NONE;
  }

  @Override
  public Posterior condition(Observations data, Parameters parameters) {
    return new Belief(this, data);
  }

  @Override
  public boolean offers(Class<?> capability) {
    return capability.isAssignableFrom(Belief.class);
  }

  private record Belief(KnownModel model, Observations observations) implements Kriging {
    @Override
    public Prediction predict(double[][] points) {
      return new Prediction(
          Arrays.stream(points).mapToDouble(model.mean()).toArray(),
          Arrays.stream(points).mapToDouble(model.shape()).map(Statistics::square).toArray());
    }

    @Override
    public double[] noise(double[][] points) {
      return Arrays.stream(points).mapToDouble(x -> model.noiseVariance()).toArray();
    }

    @Override
    public boolean noisy() {
      return model.noiseVariance() > 0;
    }

    @Override
    public Prediction leaveOneOut() {
      return predict(observations.points());
    }

    @Override
    public Covariances covariancesWith(double[][] anchors) {
      double[] shapes = Arrays.stream(anchors).mapToDouble(model.shape()).toArray();
      return points ->
          Arrays.stream(points)
              .mapToDouble(model.shape())
              .flatMap(s -> Arrays.stream(shapes).map(t -> s * t))
              .toArray();
    }

    /** Lagrange's cardinal functions in the first input. */
    @Override
    public double[] expansion(double[][] points) {
      return Arrays.stream(points)
          .flatMapToDouble(x -> Arrays.stream(sites()).mapToDouble(site -> cardinal(site, x)))
          .toArray();
    }

    private double cardinal(double[] site, double[] x) {
      return Arrays.stream(sites())
          .filter(other -> other[0] != site[0])
          .mapToDouble(other -> (x[0] - other[0]) / (site[0] - other[0]))
          .reduce(1, (a, b) -> a * b);
    }

    @Override
    public double[][] sites() {
      return observations.points();
    }

    @Override
    public Correlation correlation() {
      throw new AssertionError("analysis needs no kernel");
    }

    @Override
    public double[] expansionGradient(double[] point, double[] coefficients) {
      throw new AssertionError("analysis needs no kernel");
    }

    @Override
    public int trendTerms() {
      return 0;
    }

    @Override
    public double processVariance() {
      throw new AssertionError("analysis needs no kernel");
    }

    @Override
    public Kriging given(List<Site> pending) {
      throw new AssertionError("analysis waits for pending runs");
    }
  }
}
