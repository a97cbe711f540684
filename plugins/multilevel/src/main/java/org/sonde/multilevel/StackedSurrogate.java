package org.sonde.multilevel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Parameters;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Surrogate;
import org.sonde.api.problem.Problem;
import org.sonde.kriging.process.Diagnosis;
import org.sonde.kriging.process.Settings;

/** Fits the levels one at a time from the cheapest up, each to its runs and the level below. */
record StackedSurrogate(Problem problem, List<Builder> builders, Class<? extends Stack> type)
    implements Surrogate {
  /** One level's own kind of model. */
  interface Builder {
    Settings settings();

    Parameters fit(Pairs pairs, Parameters previous, RandomGenerator random);

    Storey condition(Pairs pairs, Parameters parameters);
  }

  @Override
  public Parameters fit(Observations data, Parameters previous, RandomGenerator random) {
    Parameters all = Parameters.NONE;
    List<Storey> storeys = new ArrayList<>();
    for (int level = 0; level < builders.size(); level++) {
      Pairs pairs = pairs(data, storeys);
      Builder builder = builders.get(level);
      Parameters own = builder.fit(pairs, previous.part(name(level)), random);
      if (pairs.runs().size() == 0
          && data.size() > 0
          && builder.settings().kernels().get(0).variance().isEmpty()) {
        // With no runs of its own, a level may differ from the one below as much as the output
        // varies.
        DoubleSummaryStatistics values = Arrays.stream(data.values()).summaryStatistics();
        own =
            own.with(
                "variance",
                Math.pow(
                    values.getMax() > values.getMin()
                        ? (values.getMax() - values.getMin()) / 2
                        : 1 + Math.abs(values.getMax()),
                    2));
      }
      all = all.withPart(name(level), own);
      storeys.add(builder.condition(pairs, own));
    }
    return all;
  }

  @Override
  public Posterior condition(Observations data, Parameters parameters) {
    List<Storey> storeys = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    for (int level = 0; level < builders.size(); level++) {
      Pairs pairs = pairs(data, storeys);
      storeys.add(builders.get(level).condition(pairs, parameters.part(name(level))));
      if (!pairs.unmatched().isEmpty()) {
        warnings.add(missingPartners(pairs, level));
      }
    }
    Diagnosis.ofTopRuns(data.atLevel(problem.topLevel())).ifPresent(warnings::add);
    return type == IncrementStack.class
        ? new IncrementStack(data, storeys, warnings)
        : new Stack(data, storeys, warnings);
  }

  @Override
  public boolean offers(Class<?> capability) {
    return capability.isAssignableFrom(type);
  }

  private static Pairs pairs(Observations data, List<Storey> below) {
    return Pairs.of(data, below.size(), points -> new Stack(data, below, List.of()).means(points));
  }

  private String missingPartners(Pairs pairs, int level) {
    String places =
        pairs.unmatched().stream()
            .limit(3)
            .map(point -> Arrays.toString(problem.domain().toUser(point)))
            .collect(Collectors.joining(", "));
    return "Level '"
        + problem.levels().get(level - 1).name()
        + "' has no value of '"
        + pairs.runs().output()
        + "' at "
        + pairs.unmatched().size()
        + " of the points where '"
        + problem.levels().get(level).name()
        + "' was run ("
        + places
        + (pairs.unmatched().size() > 3 ? ", …" : "")
        + "). Its emulator stands in there, so the error bars are too narrow; run those points, or use co-kriging.";
  }

  private static String name(int level) {
    return "level" + (level + 1);
  }
}
