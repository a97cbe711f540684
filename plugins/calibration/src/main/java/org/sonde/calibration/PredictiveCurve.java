package org.sonde.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import org.sonde.api.model.Band;
import org.sonde.api.model.CurvePosterior;
import org.sonde.api.model.CurvePrediction;
import org.sonde.api.model.Prediction;
import org.sonde.api.model.Surrogate;

/** The posterior predictive of a curve. It is right position by position, and has no factors. */
final class PredictiveCurve extends Predictive implements CurvePosterior {
  /** Positions are taken so many at a time, since each holds a value for every draw. */
  private static final int STRETCH = 512;

  private final CurvePosterior emulator;

  PredictiveCurve(
      Inference inference, String output, CurvePosterior emulator, List<String> warnings) {
    super(inference, output, emulator, warnings);
    this.emulator = emulator;
  }

  @Override
  public double[] grid() {
    return emulator.grid();
  }

  @Override
  public Surrogate surrogate() {
    return emulator.surrogate();
  }

  @Override
  public Values at(double[] positions) {
    return new Values() {
      @Override
      public double[][] means(double[][] points) {
        return predict(points).stream().map(CurvePrediction::means).toArray(double[][]::new);
      }

      @Override
      public List<CurvePrediction> predict(double[][] points) {
        return Arrays.stream(points).<CurvePrediction>map(x -> new Averaged(x, positions)).toList();
      }
    };
  }

  /** The curve under one condition. */
  private final class Averaged implements CurvePrediction {
    private final double[] point;
    private final double[] positions;
    private final Prediction moments;

    Averaged(double[] point, double[] positions) {
      this.point = point;
      this.positions = positions;
      moments = moments(positions.length, mixtures(false));
    }

    /** It is quick if the positions are asked for in order. */
    private IntFunction<NormalMixture> mixtures(boolean withNoise) {
      LastResult<NormalMixture[]> stretch = new LastResult<>();
      return j -> stretch.of(j / STRETCH, () -> stretch(j - j % STRETCH, withNoise))[j % STRETCH];
    }

    private NormalMixture[] stretch(int from, boolean withNoise) {
      double[] some =
          Arrays.copyOfRange(positions, from, Math.min(positions.length, from + STRETCH));
      List<CurvePrediction> draws = emulator.at(some).predict(sites(point));
      double[][] means = new double[some.length][draws.size()];
      double[][] variances = new double[some.length][draws.size()];
      for (int i = 0; i < draws.size(); i++) {
        double[] mean = draws.get(i).means();
        double[] variance = draws.get(i).variances();
        double[] noise = withNoise ? draws.get(i).noise() : new double[some.length];
        for (int j = 0; j < some.length; j++) {
          means[j][i] = mean[j];
          variances[j][i] = variance[j] + noise[j];
        }
      }
      NormalMixture[] mixtures = new NormalMixture[some.length];
      Arrays.setAll(
          mixtures, j -> mixture(point, OptionalDouble.of(some[j]), means[j], variances[j]));
      return mixtures;
    }

    @Override
    public double[] means() {
      return moments.means();
    }

    @Override
    public double[] variances() {
      return moments.variances();
    }

    @Override
    public double[] noise() {
      double[] whole = moments(positions.length, mixtures(true)).variances();
      Arrays.setAll(whole, j -> Math.max(0, whole[j] - variances()[j]));
      return whole;
    }

    @Override
    public Band band() {
      return Predictive.band(positions.length, mixtures(true));
    }

    @Override
    public double[][] factors() {
      return new double[0][];
    }
  }
}
