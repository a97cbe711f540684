package org.sonde.kriging.process;

import java.util.Arrays;
import java.util.Collections;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.sonde.api.model.Kernel;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Parameters;
import org.sonde.api.problem.Problem;
import org.sonde.kriging.kernel.AutoKernel;
import org.sonde.kriging.kernel.Form;
import org.sonde.kriging.kernel.GaussianKernel;
import org.sonde.numerics.Points;
import org.sonde.testkit.Problems;
import org.sonde.testkit.RecordingSetup;

/** Settings and data for the tests of this package. */
final class Fixtures {
  static final Problem BOX = Problems.box(2);

  private Fixtures() {}

  static Kernel auto() {
    return new AutoKernel()
        .create(
            new GaussianKernel.Options(Form.ANISOTROPIC, Optional.empty(), Optional.empty()),
            new RecordingSetup(BOX));
  }

  static Settings settings(
      int levels,
      Settings.TrendKind trend,
      Settings.Noise noise,
      double noiseVariance,
      Settings.Criterion criterion) {
    return new Settings(
        Collections.nCopies(levels, auto()),
        trend,
        noise,
        noiseVariance,
        Optional.empty(),
        criterion,
        Optional.empty(),
        Optional.empty(),
        BOX.domain());
  }

  static Settings defaults(Settings.Noise noise) {
    return settings(1, Settings.TrendKind.CONSTANT, noise, 0, Settings.Criterion.MAP);
  }

  static double smooth(double[] x) {
    return Math.sin(3 * x[0]) + x[1] * x[1];
  }

  static double[][] points(int count, long seed) {
    return BOX.domain().spread(count, new SplittableRandom(seed));
  }

  /** Noisy runs at each level, the first three of them made twice. */
  static Observations levelled(int levels) {
    SplittableRandom random = new SplittableRandom(9);
    return IntStream.range(0, levels)
        .mapToObj(
            level -> {
              double[][] points = points(20 - 5 * level, level);
              return Problems.observe(
                  Points.concat(points, Arrays.copyOf(points, 3)),
                  level,
                  x -> (1 + level) * smooth(x) + level * x[0] + 0.1 * random.nextGaussian());
            })
        .reduce(Observations::followedBy)
        .orElseThrow();
  }

  static Conditioned fitted(Settings settings, Observations data) {
    GaussianProcess process = new GaussianProcess(settings);
    return process.condition(data, process.fit(data, Parameters.NONE, new SplittableRandom(1)));
  }
}
