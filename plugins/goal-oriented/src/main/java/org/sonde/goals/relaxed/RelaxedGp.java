package org.sonde.goals.relaxed;

import java.util.List;
import java.util.Optional;
import org.pf4j.Extension;
import org.sonde.api.Either;
import org.sonde.api.Option;
import org.sonde.api.OptionException;
import org.sonde.api.Setup;
import org.sonde.api.model.Kernel;
import org.sonde.api.model.Surrogate;
import org.sonde.kriging.process.Settings;

/** The {@code relaxed-gp} surrogate. */
@Extension
public final class RelaxedGp implements Surrogate.Factory<RelaxedGp.Options> {
  /** Where the range of interest ends. */
  public enum Heuristic {
    AUTO,
    CONSTANT,
    CONCENTRATION,
    SPATIAL
  }

  /** The options of {@code relaxed-gp}. */
  public record Options(
      @Option(value = KERNEL, fallback = "auto") List<Kernel> kernel,
      @Option(value = TREND, fallback = "constant") Settings.TrendKind trend,
      @Option(value = EVEN_NOISE, fallback = "auto", min = 0) Either<Settings.Noise, Double> noise,
      @Option(value = NUGGET, min = 0, max = 1) Optional<Double> nugget,
      @Option(value = FIT, fallback = "map") Settings.Criterion fit,
      @Option(value = STARTS, min = 1, max = 1000) Optional<Integer> starts,
      @Option(
              value =
                  "Intervals of the goal's output, such as [[1000, .inf]], within which a run only says that the value lies there. Selected by cross-validation if omitted.",
              infinite = true)
          Optional<List<List<Double>>> relax,
      @Option(
              value =
                  "The values of the goal's output that should be predicted well, such as [-.inf, 100]. Set by the heuristic if omitted.",
              infinite = true)
          Optional<List<Double>> interest,
      @Option(
              value =
                  "What the range of interest is a quantile of: the initial design (constant), all runs (concentration), or the whole domain (spatial). Auto is concentration, but an optimisation keeps to a plain Gaussian process unless relaxing at least halves the error.",
              fallback = "auto")
          Heuristic heuristic,
      @Option(
              value = "The share of values that the heuristic puts in the range of interest.",
              fallback = "0.25",
              positive = true,
              max = 1)
          double quantile,
      @Option(
              value = "How many relaxation ranges to choose among, counting the empty one.",
              fallback = "10",
              min = 2,
              max = 100)
          int thresholds)
      implements Settings.Options {}

  @Override
  public String name() {
    return "relaxed-gp";
  }

  @Override
  public String summary() {
    return "A Gaussian process that gives up accuracy far from the goal to gain it near the optimum or the threshold.";
  }

  @Override
  public Class<Options> options() {
    return Options.class;
  }

  @Override
  public Surrogate create(Options options, Setup setup) {
    if (options.relax().isPresent() && options.interest().isPresent()) {
      setup.reject(
          "interest",
          "it only guides the choice of ranges, which relax has fixed; remove one of the two");
    }
    if (options.relax().isEmpty()
        && options.interest().isEmpty()
        && setup.problem().goal().global()) {
      setup.reject(
          "",
          "relaxed-gp needs to know which values matter; set goal, interest or relax, or use gp");
    }
    if (options.relax().isEmpty() && setup.problem().goal().hasFront()) {
      setup.reject(
          "",
          "relaxed-gp follows only an objective's best values, and a front holds poor ones too; use gp");
    }
    return new RelaxedModel(
        Settings.withEvenNoise(options, 1, setup),
        options,
        options.relax().map(RelaxedGp::ranges),
        options.interest().map(ends -> interval("interest", ends)),
        setup.problem());
  }

  private static Ranges ranges(List<List<Double>> written) {
    // The binder reads a bare [lower, upper] as two lists of one.
    boolean bare = written.size() == 2 && written.stream().allMatch(ends -> ends.size() == 1);
    List<List<Double>> pairs =
        bare ? List.of(written.stream().flatMap(List::stream).toList()) : written;
    Ranges ranges = Ranges.union(pairs.stream().map(ends -> interval("relax", ends)).toList());
    if (ranges.intervals().contains(Interval.ALL)) {
      throw new OptionException(
          "relax", "the intervals cover every value, so the runs would say nothing; leave a gap");
    }
    return ranges;
  }

  private static Interval interval(String option, List<Double> ends) {
    if (ends.size() != 2 || !(ends.get(0) < ends.get(1))) {
      throw new OptionException(
          option, "an interval is [lower, upper] with lower below upper, such as [100, .inf]");
    }
    Interval interval = new Interval(ends.get(0), ends.get(1));
    if (interval.equals(Interval.ALL)) {
      throw new OptionException(
          option, "the interval covers every value; make one end finite, or use gp");
    }
    return interval;
  }
}
