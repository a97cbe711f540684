package org.sonde.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sonde.analysis.Phrases;
import org.sonde.api.problem.Axis;
import org.sonde.api.problem.Domain;
import org.sonde.api.problem.Input;

/**
 * The posterior of one unknown input, in the user's units.
 *
 * @param values one for each draw
 * @param sorted the same, rising
 * @param prior draws of the prior, rising
 */
record Marginal(Input input, Axis axis, double[] values, double[] sorted, double[] prior) {
  private static final int PRIOR_DRAWS = 4000;
  private static final int BINS = 16;

  /** An input is undetermined if its posterior still fills this share of its prior. */
  private static final double UNDETERMINED = 0.75;

  /** A gap of this share of the interval parts two modes. */
  private static final double GAP = 0.25;

  /** A median this far out in the prior is there because the data push it. */
  private static final double EDGE = 0.004;

  static List<Marginal> of(Inference inference) {
    Domain domain = inference.experiment().domain();
    double[][] drawn =
        Arrays.stream(inference.points()).map(domain::toUser).toArray(double[][]::new);
    double[][] before =
        Arrays.stream(inference.likelihood().prior().points(PRIOR_DRAWS))
            .map(domain::toUser)
            .toArray(double[][]::new);
    List<Marginal> all = new ArrayList<>();
    for (int k : inference.experiment().unknown()) {
      double[] values = Arrays.stream(drawn).mapToDouble(row -> row[k]).toArray();
      all.add(
          new Marginal(
              domain.inputs().get(k),
              domain.axis(k),
              values,
              Arrays.stream(values).sorted().toArray(),
              Arrays.stream(before).mapToDouble(row -> row[k]).sorted().toArray()));
    }
    return all;
  }

  String name() {
    return input.name();
  }

  boolean isChoice() {
    return !axis.choices().isEmpty();
  }

  double mean() {
    return Arrays.stream(values).average().orElseThrow();
  }

  double sd() {
    double mean = mean();
    return Math.sqrt(Arrays.stream(values).map(x -> (x - mean) * (x - mean)).sum() / values.length);
  }

  double quantile(double share) {
    return sorted[(int) Math.round(share * (sorted.length - 1))];
  }

  /** Of each choice. */
  Map<String, Double> probabilities() {
    Map<String, Double> shares = new LinkedHashMap<>();
    for (String choice : axis.choices()) {
      int position = shares.size();
      shares.put(
          choice,
          (double) Arrays.stream(values).filter(x -> x == position).count() / values.length);
    }
    return shares;
  }

  /** The Pearson correlation with another input; 0 if either does not vary or is a choice. */
  double correlation(Marginal other) {
    double own = mean();
    double theirs = other.mean();
    double scale = sd() * other.sd() * values.length;
    return isChoice() || other.isChoice() || !(scale > 0)
        ? 0
        : IntStream.range(0, values.length)
                .mapToDouble(i -> (values[i] - own) * (other.values[i] - theirs))
                .sum()
            / scale;
  }

  /**
   * The share of the prior that it still fills: exp(−KL), over bins that the prior fills equally.
   * Unlike the ratio of the standard deviations, this is small for two sharp modes.
   */
  double shareOfPrior() {
    double divergence = 0;
    double lower = Double.NEGATIVE_INFINITY;
    for (int bin = 1; bin <= BINS; bin++) {
      double upper = prior[bin * prior.length / BINS - 1];
      upper = upper == prior[prior.length - 1] ? Double.POSITIVE_INFINITY : upper;
      double after = share(sorted, lower, upper);
      divergence += after > 0 ? after * Math.log(after / share(prior, lower, upper)) : 0;
      lower = upper;
    }
    return Math.exp(-divergence);
  }

  /** Of the values above one bound and up to another. */
  static double share(double[] values, double lower, double upper) {
    return (double) Arrays.stream(values).filter(x -> x > lower && x <= upper).count()
        / values.length;
  }

  boolean undetermined() {
    return shareOfPrior() > UNDETERMINED;
  }

  boolean atEdgeOfPrior() {
    double below = share(prior, Double.NEGATIVE_INFINITY, quantile(0.5));
    return !axis.discrete() && Math.min(below, 1 - below) < EDGE;
  }

  /** A sentence on the widest gap within the interval, if that parts two modes. */
  Optional<String> modes() {
    int widest = sorted.length / 2;
    for (int i = sorted.length / 40; i < sorted.length - sorted.length / 40 - 1; i++) {
      widest = sorted[i + 1] - sorted[i] > sorted[widest + 1] - sorted[widest] ? i : widest;
    }
    double gap = sorted[widest + 1] - sorted[widest];
    // Rounding to a simulator's precision leaves gaps too, but between repeated values.
    if (axis.discrete()
        || !(gap > GAP * (quantile(0.975) - quantile(0.025)))
        || Arrays.stream(sorted).distinct().count() < BINS) {
      return Optional.empty();
    }
    return Optional.of(
        "%s has separate solutions: %s of the posterior lies below %s, and the rest above %s. Its mean is neither."
            .formatted(
                name(),
                Phrases.percent((widest + 1.0) / sorted.length),
                text(sorted[widest]),
                text(sorted[widest + 1])));
  }

  /** With the digits that its spread calls for. */
  String text(double value) {
    return Phrases.resolving(value, sd());
  }

  String interval() {
    return text(quantile(0.025)) + " to " + text(quantile(0.975));
  }

  /** Such as {@code k = 2.31 N/m (2.2 to 2.4)}. */
  String estimate() {
    return isChoice()
        ? "%s = %s (%s)"
            .formatted(name(), likeliest().getKey(), Phrases.percent(likeliest().getValue()))
        : "%s = %s (%s)".formatted(name(), (text(mean()) + " " + input.unit()).strip(), interval());
  }

  private Map.Entry<String, Double> likeliest() {
    return Collections.max(probabilities().entrySet(), Map.Entry.comparingByValue());
  }

  /** Its entry of the summary. */
  Map<String, Object> entry() {
    Map<String, Object> entry = new LinkedHashMap<>();
    if (isChoice()) {
      entry.put("likeliest", likeliest().getKey());
      entry.put("probabilities", probabilities());
    } else {
      entry.put("mean", mean());
      entry.put("sd", sd());
      entry.put("interval", List.of(quantile(0.025), quantile(0.975)));
    }
    return entry;
  }
}
