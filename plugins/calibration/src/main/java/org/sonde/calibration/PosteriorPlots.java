package org.sonde.calibration;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.sonde.analysis.Phrases;
import org.sonde.api.goal.Plot;
import org.sonde.api.goal.Section;

/** The report's plots of the posterior: each input beside its prior, and the inputs in pairs. */
final class PosteriorPlots {
  private static final int BINS = 24;
  private static final int MOST_INPUTS = 24;
  private static final int MOST_PAIRS = 15;

  /** Over 500, the report draws them small. */
  private static final int DOTS = 501;

  /** A smaller share of the prior falls within a bin or two, and so is overstated. */
  private static final double RESOLVED = 0.15;

  private record Pair(Marginal x, Marginal y, double correlation) {}

  private PosteriorPlots() {}

  static List<Section> sections(Findings findings) {
    List<Marginal> numbers =
        findings.marginals().stream().filter(each -> !each.isChoice()).toList();
    Section alone =
        new Section(
            "The posterior",
            "How probable each value is, after the measurements and before them.",
            numbers.stream().limit(MOST_INPUTS).map(PosteriorPlots::histogram).toList(),
            table(findings.marginals()));
    List<Pair> pairs = new ArrayList<>();
    for (int a = 0; a < numbers.size(); a++) {
      for (Marginal other : numbers.subList(a + 1, numbers.size())) {
        pairs.add(new Pair(numbers.get(a), other, numbers.get(a).correlation(other)));
      }
    }
    boolean many = pairs.size() > MOST_PAIRS;
    if (many) {
      pairs.sort(Comparator.comparingDouble(pair -> -Math.abs(pair.correlation())));
    }
    return pairs.isEmpty()
        ? List.of(alone)
        : List.of(
            alone,
            new Section(
                "The posterior in pairs",
                "Each dot is a draw. Along a ridge, the data cannot tell the inputs apart."
                    + (many ? " These are the " + MOST_PAIRS + " most correlated pairs." : ""),
                pairs.stream().limit(MOST_PAIRS).map(PosteriorPlots::scatter).toList(),
                List.of()));
  }

  private static List<List<String>> table(List<Marginal> marginals) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("Input", "Mean", "sd", "95% interval", "Share of the prior left"));
    for (Marginal each : marginals) {
      String left =
          each.shareOfPrior() < RESOLVED && !each.axis().discrete()
              ? "under " + Phrases.percent(RESOLVED)
              : Phrases.number(100 * each.shareOfPrior(), 2) + "%";
      String share = each.undetermined() ? left + ", undetermined" : left;
      List<String> choices = new ArrayList<>();
      each.probabilities()
          .forEach((name, chance) -> choices.add(name + " " + Phrases.percent(chance)));
      rows.add(
          each.isChoice()
              ? List.of(label(each), "–", "–", String.join(", ", choices), share)
              : List.of(
                  label(each),
                  each.text(each.mean()),
                  Phrases.number(each.sd(), 2),
                  each.interval(),
                  share));
    }
    return rows;
  }

  private static Plot histogram(Marginal marginal) {
    double margin = marginal.sd() > 0 ? marginal.sd() : Math.max(1, Math.abs(marginal.mean())) / 10;
    double[] prior = marginal.prior();
    double low =
        Math.max(marginal.quantile(0.002) - margin, Math.min(prior[0], marginal.quantile(0)));
    double high =
        Math.min(
            marginal.quantile(0.998) + margin,
            Math.max(prior[prior.length - 1], marginal.quantile(1)));
    // The prior has few draws in a narrow window, so its bins are wider there.
    int priorBins =
        (int) Math.max(2, Math.min(BINS / 2.0, BINS * Marginal.share(prior, low, high)));
    List<Plot.Point> after = shares(marginal.values(), low, high, BINS);
    List<Plot.Point> area = new ArrayList<>();
    after.forEach(point -> area.add(new Plot.Point(point.x(), 0, "")));
    area.addAll(after);
    return new Plot(
        marginal.name(),
        marginal.undetermined() ? "The data do not determine it." : "95%: " + marginal.interval(),
        label(marginal),
        "share of draws",
        List.of(
            new Plot.Series("posterior", Plot.Style.LINE, after),
            new Plot.Series("prior", Plot.Style.LINE, shares(prior, low, high, priorBins)),
            new Plot.Series("posterior", Plot.Style.BAND, area)));
  }

  /** At the middle of each bin, as the share of the values in one of the posterior's bins. */
  private static List<Plot.Point> shares(double[] values, double low, double high, int bins) {
    double width = (high - low) / bins;
    List<Plot.Point> points = new ArrayList<>();
    for (int bin = 0; bin < bins; bin++) {
      double from = bin == 0 ? Math.nextDown(low) : low + bin * width;
      double to = bin == bins - 1 ? high : low + (bin + 1) * width;
      points.add(
          new Plot.Point((from + to) / 2, Marginal.share(values, from, to) * bins / BINS, ""));
    }
    return points;
  }

  private static Plot scatter(Pair pair) {
    int draws = pair.x().values().length;
    List<Plot.Point> dots =
        IntStream.range(0, DOTS)
            .map(i -> i * draws / DOTS)
            .mapToObj(i -> new Plot.Point(pair.x().values()[i], pair.y().values()[i], ""))
            .toList();
    return new Plot(
        pair.y().name() + " against " + pair.x().name(),
        "Correlation " + Phrases.number(Math.round(100 * pair.correlation()) / 100.0, 2),
        label(pair.x()),
        label(pair.y()),
        List.of(new Plot.Series("", Plot.Style.DOTS, dots)));
  }

  private static String label(Marginal marginal) {
    String unit = marginal.input().unit();
    return marginal.name() + (unit.isEmpty() ? "" : " (" + unit + ")");
  }
}
