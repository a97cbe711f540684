package steepplugin;

import java.util.Arrays;
import org.pf4j.Extension;
import org.sonde.api.Option;
import org.sonde.api.Setup;
import org.sonde.api.choice.Acquisition;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Slope;

/** Scores a point by the variance there, and the more the steeper the mean is. */
@Extension
public final class SteepAcquisition implements Acquisition.Factory<SteepAcquisition.Options> {
  /** What a workflow may write beside {@code use}. Sonde checks it, and documents it. */
  public record Options(
      @Option(value = "How much a steep mean adds to the score.", fallback = "1", min = 0)
          double slopeWeight) {}

  @Override
  public String name() {
    return "steep";
  }

  @Override
  public String summary() {
    return "Runs where the emulator is unsure and steep.";
  }

  @Override
  public Class<Options> options() {
    return Options.class;
  }

  @Override
  public Acquisition create(Options options, Setup setup) {
    return situation -> {
      // This part runs once for each decision, and the function below for many points.
      Posterior posterior = situation.target();
      var values = Arrays.stream(posterior.observations().values()).summaryStatistics();
      double range = values.getMax() > values.getMin() ? values.getMax() - values.getMin() : 1;
      double weight = options.slopeWeight() / (range * range);
      return points ->
          Arrays.stream(points).mapToDouble(x -> score(posterior.slope(x), weight)).toArray();
    };
  }

  /** Higher is better, and it must never be NaN. Points are scaled: a range becomes [-1, 1]. */
  static double score(Slope at, double weight) {
    double steepness = Arrays.stream(at.meanGradient()).map(g -> g * g).sum();
    return at.variance() * (1 + weight * steepness);
  }
}
