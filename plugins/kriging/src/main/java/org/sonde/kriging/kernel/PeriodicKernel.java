package org.sonde.kriging.kernel;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pf4j.Extension;
import org.sonde.api.Option;
import org.sonde.api.OptionException;
import org.sonde.api.Setup;
import org.sonde.api.model.Correlation;
import org.sonde.api.model.Kernel;
import org.sonde.api.model.Smooth;
import org.sonde.api.problem.Domain;

/** The {@code periodic} kernel. */
@Extension
public final class PeriodicKernel implements Kernel.Factory<PeriodicKernel.Options> {
  /** The options of the periodic kernel. */
  public record Options(
      @Option(
              value =
                  "The periods in the inputs' units: one for each input, or one for all. By default, the inputs' ranges.",
              positive = true)
          Optional<List<Double>> periods,
      @Option(
              value =
                  "Isotropic fits one length for all inputs; the other forms are the same here.",
              fallback = "anisotropic")
          Form form,
      @Option(
              value =
                  "Lengths without units: one for each input, or one for all. Fitted if omitted.",
              positive = true)
          Optional<List<Double>> lengths,
      @Option(value = Lengths.VARIANCE, positive = true) Optional<Double> variance) {}

  @Override
  public String name() {
    return "periodic";
  }

  @Override
  public String summary() {
    return "exp(-2 Σ sin²(π Δ/period) / length²), for outputs that repeat.";
  }

  @Override
  public Class<Options> options() {
    return Options.class;
  }

  @Override
  public Kernel create(Options options, Setup setup) {
    Domain domain = setup.problem().domain();
    for (int k = 0; k < domain.dimension(); k++) {
      if (!domain.axis(k).evenlySpaced()) {
        throw new OptionException(
            "",
            "periodic needs ranges or normal inputs, and '%s' is neither; use gaussian or matern"
                .formatted(domain.inputs().get(k).name()));
      }
    }
    Optional<double[]> periods =
        options.periods().map(given -> Lengths.perInput("periods", given, domain));
    double[] frequencies = new double[domain.dimension()];
    Arrays.setAll(
        frequencies,
        k ->
            periods
                .map(given -> 2 * Math.PI * domain.unitsPerScaled(k) / given[k])
                .orElse(Math.PI));
    Lengths lengths = Lengths.of(options.lengths(), options.form(), 1, true, domain);
    return new KernelFamily(
        lengths.free(),
        options.variance(),
        values -> new OnCircles(frequencies, lengths, lengths.at(values)));
  }

  /**
   * A Gaussian kernel after wrapping each input round a circle, whose chord is 2 sin(πΔ/period).
   */
  private record OnCircles(double[] frequencies, Lengths spec, double[] lengths)
      implements Correlation, Smooth {
    @Override
    public Rows against(double[][] points) {
      int size = 2 * frequencies.length;
      double[] rates =
          IntStream.range(0, size).mapToDouble(k -> 1 / lengths[k % frequencies.length]).toArray();
      double[][] wrapped = Arrays.stream(points).map(this::wrap).toArray(double[][]::new);
      Rows plane = new RadialRows(new GaussianProfile(), spec, new Columns(wrapped, rates));
      return new Rows() {
        @Override
        public void fill(double[] x, int count, double[] row) {
          plane.fill(wrap(x), count, row);
        }

        @Override
        public void addParameterGradient(
            double[] x, int count, double[] weights, double[] gradient) {
          plane.addParameterGradient(wrap(x), count, weights, gradient);
        }

        @Override
        public void addPointGradient(double[] x, int count, double[] weights, double[] gradient) {
          double[] onCircles = wrap(x);
          double[] inPlane = new double[size];
          plane.addPointGradient(onCircles, count, weights, inPlane);
          for (int k = 0; k < frequencies.length; k++) {
            int sine = frequencies.length + k;
            gradient[k] +=
                frequencies[k] * (inPlane[sine] * onCircles[k] - inPlane[k] * onCircles[sine]);
          }
        }
      };
    }

    /** All the cosines, then all the sines. */
    private double[] wrap(double[] x) {
      double[] wrapped = new double[2 * frequencies.length];
      for (int k = 0; k < frequencies.length; k++) {
        wrapped[k] = Math.cos(frequencies[k] * x[k]);
        wrapped[frequencies.length + k] = Math.sin(frequencies[k] * x[k]);
      }
      return wrapped;
    }
  }
}
