package org.sonde.variance;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import org.sonde.api.Either;
import org.sonde.api.Setup;
import org.sonde.api.choice.Acquisition;
import org.sonde.api.choice.Situation;
import org.sonde.api.model.Kernel;
import org.sonde.api.model.Kriging;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Parameters;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Surrogate;
import org.sonde.api.problem.Problem;
import org.sonde.kriging.Gp;
import org.sonde.kriging.kernel.Form;
import org.sonde.kriging.kernel.GaussianKernel;
import org.sonde.kriging.kernel.MaternKernel;
import org.sonde.kriging.process.Settings;
import org.sonde.testkit.Problems;
import org.sonde.testkit.RecordingSetup;

/** Gaussian processes with known hyperparameters, and situations that hold them. */
final class Models {
  private Models() {}

  /** A Matérn kernel, or a Gaussian one if ν is infinite. */
  static Kernel kernel(Problem problem, double nu, Form form, double length) {
    Setup setup = new RecordingSetup(problem);
    Optional<List<Double>> lengths = Optional.of(List.of(length));
    return Double.isInfinite(nu)
        ? new GaussianKernel()
            .create(new GaussianKernel.Options(form, lengths, Optional.of(1.0)), setup)
        : new MaternKernel()
            .create(
                new MaternKernel.Options(Either.ofFirst(nu), form, lengths, Optional.of(1.0)),
                setup);
  }

  static Surrogate gp(Problem problem, Kernel kernel, Settings.TrendKind trend, double noise) {
    return new Gp()
        .create(
            new Gp.Options(
                List.of(kernel),
                trend,
                Either.ofSecond(noise),
                Optional.empty(),
                Settings.Criterion.MAP,
                Optional.empty()),
            new RecordingSetup(problem));
  }

  static Kriging posterior(Surrogate surrogate, double[][] points) {
    Observations data = Problems.observe(points, 0, x -> Math.sin(3 * x[0]));
    return (Kriging)
        surrogate.condition(data, surrogate.fit(data, Parameters.NONE, new SplittableRandom(1)));
  }

  static Situation situation(Problem problem, Posterior posterior) {
    return new Situation(problem, Map.of("y", posterior), List.of(), 0, new SplittableRandom(2));
  }

  static Acquisition imse(Setup setup, ImseAcquisition.Method method, double gamma) {
    return new ImseAcquisition()
        .create(
            new ImseAcquisition.Options(
                method, gamma, false, Optional.empty(), Optional.empty(), Optional.empty()),
            setup);
  }

  static double meanVariance(Posterior posterior, double[][] nodes) {
    return Arrays.stream(posterior.predict(nodes).variances()).average().orElseThrow();
  }
}
