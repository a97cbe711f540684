package org.sonde.multilevel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import org.sonde.api.Setup;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Parameters;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Surrogate;
import org.sonde.api.problem.Problem;
import org.sonde.kriging.process.Diagnosis;
import org.sonde.kriging.process.GaussianProcess;
import org.sonde.kriging.process.Settings;

/** Fits the levels one at a time from the cheapest up, each to its runs and the level below. */
record RecursiveSurrogate(
    Problem problem, List<LevelFitter> fitters, Class<? extends RecursivePosterior> type)
    implements Surrogate {
  private static final int PLACES_NAMED = 3;

  /**
   * A recursive model whose first level is a plain Gaussian process.
   *
   * @param above the model of each later level, from that level's settings
   */
  static RecursiveSurrogate of(
      Settings.Options options,
      Setup setup,
      Class<? extends RecursivePosterior> type,
      Function<Settings, LevelFitter> above) {
    Settings settings = Settings.withEvenNoise(options, setup.problem().levels().size(), setup);
    List<LevelFitter> fitters =
        new ArrayList<>(List.of(LinearLevelFitter.increment(settings.only(0))));
    for (int level = 1; level < settings.levels(); level++) {
      fitters.add(above.apply(settings.only(level)));
    }
    return new RecursiveSurrogate(setup.problem(), fitters, type);
  }

  @Override
  public Parameters fit(Observations data, Parameters previous, RandomGenerator random) {
    Parameters all = Parameters.NONE;
    List<LevelModel> levelModels = new ArrayList<>();
    for (int level = 0; level < fitters.size(); level++) {
      Pairs pairs = pairs(data, levelModels);
      LevelFitter fitter = fitters.get(level);
      Parameters own = fitter.fit(pairs, previous.part(name(level)), random);
      boolean varianceIsFree = fitter.settings().kernels().get(0).variance().isEmpty();
      if (pairs.runs().size() == 0 && data.size() > 0 && varianceIsFree) {
        own = GaussianProcess.withVariance(own, Math.pow(sdWithoutRuns(data), 2));
      }
      all = all.withPart(name(level), own);
      levelModels.add(fitter.condition(pairs, own));
    }
    return all;
  }

  @Override
  public Posterior condition(Observations data, Parameters parameters) {
    List<LevelModel> levelModels = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    for (int level = 0; level < fitters.size(); level++) {
      Pairs pairs = pairs(data, levelModels);
      levelModels.add(fitters.get(level).condition(pairs, parameters.part(name(level))));
      if (!pairs.unmatched().isEmpty()) {
        warnings.add(missingPartners(pairs, level));
      }
    }
    Diagnosis.ofTopRuns(data.atLevel(problem.topLevel())).ifPresent(warnings::add);
    return type == IncrementsPosterior.class
        ? new IncrementsPosterior(data, levelModels, warnings)
        : new RecursivePosterior(data, levelModels, warnings);
  }

  @Override
  public boolean offers(Class<?> capability) {
    return capability.isAssignableFrom(type);
  }

  private static Pairs pairs(Observations data, List<LevelModel> below) {
    return Pairs.of(
        data, below.size(), points -> new RecursivePosterior(data, below, List.of()).means(points));
  }

  /**
   * With no runs of its own, a level may differ from the one below as much as the output varies.
   */
  private static double sdWithoutRuns(Observations data) {
    DoubleSummaryStatistics values = Arrays.stream(data.values()).summaryStatistics();
    double range = values.getMax() - values.getMin();
    return range > 0 ? range / 2 : 1 + Math.abs(values.getMax());
  }

  private String missingPartners(Pairs pairs, int level) {
    int count = pairs.unmatched().size();
    String places =
        pairs.unmatched().stream()
            .limit(PLACES_NAMED)
            .map(point -> Arrays.toString(problem.domain().toUser(point)))
            .collect(Collectors.joining(", ", "", count > PLACES_NAMED ? ", …" : ""));
    String below = problem.levels().get(level - 1).name();
    String own = problem.levels().get(level).name();
    return "Level '%s' has no value of '%s' at %s of the points where '%s' was run (%s). Its emulator stands in there, so the error bars are too narrow; run those points, or use co-kriging."
        .formatted(below, pairs.runs().output(), count, own, places);
  }

  private static String name(int level) {
    return "level" + (level + 1);
  }
}
