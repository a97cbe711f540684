package org.sonde.report;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.sonde.analysis.Assessment;
import org.sonde.analysis.error.Foresight;
import org.sonde.analysis.error.TrueError;
import org.sonde.api.goal.Results;
import org.sonde.api.goal.StudyGoal;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Parameters;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Surrogate;
import org.sonde.api.model.TrainingData;
import org.sonde.api.problem.Run;
import org.sonde.api.step.Finding;
import org.sonde.api.step.Study;

/**
 * How the emulator improved as the budget was spent. Each point takes a fit to the runs up to then,
 * so it makes only as many as there is time for, the cheap ones first.
 */
record History(
    Study study, StudyGoal goal, Surrogate surrogate, List<Run> runs, List<Run> trueRuns) {
  private static final double[] SHARES = {0.25, 0.5, 0.75, 0.375, 0.625, 0.875};
  private static final int LEAST_RUNS = 3;

  /** A first fit to more runs than this could overrun the time by far. */
  private static final int SAFE_RUNS = 100;

  /** Below this many runs, the time of a fit hardly depends on their number. */
  private static final int SMALL_FIT = 50;

  /** How long a fit to so many runs took. */
  private record Timing(int size, long nanos) {
    double forecast(int otherSize) {
      return nanos
          * Math.pow((double) Math.max(otherSize, SMALL_FIT) / Math.max(size, SMALL_FIT), 2);
    }
  }

  List<Fields> of(OutputView now, Duration allowance) {
    long deadline = System.nanoTime() + allowance.toNanos();

    double[] spent = new double[runs.size()];
    Arrays.setAll(spent, i -> runs.get(i).cost());
    Arrays.parallelPrefix(spent, Double::sum);
    double total = spent[spent.length - 1];

    TreeMap<Integer, Fields> points = new TreeMap<>();
    points.put(runs.size(), point(total, results(runs, now.posterior()), now.error()));
    Parameters previous = Parameters.NONE;
    Timing last = new Timing(1, 0);
    for (int count : total > 0 ? counts(spent) : List.<Integer>of()) {
      TrainingData training =
          new TrainingData(study.problem(), now.output(), runs.subList(0, count));
      Observations data = training.observations();
      long began = System.nanoTime();
      if (points.containsKey(count)
          || data.size() < LEAST_RUNS
          || last.forecast(data.size()) >= deadline - began) {
        continue;
      }
      try {
        previous = surrogate.train(training, previous, study.random("report"));
        Posterior then = surrogate.condition(data, previous);
        Assessment results = results(runs.subList(0, count), then);
        points.put(
            count,
            point(
                spent[count - 1],
                results,
                now.error().flatMap(stated -> results.trueError(now.output()))));
      } catch (RuntimeException tooFewRuns) {
        // A projection, for one, needs its whole design.
        previous = Parameters.NONE;
      }
      last = new Timing(data.size(), System.nanoTime() - began);
    }
    return List.copyOf(points.values());
  }

  /** How many runs each fit gets, in the order in which to try them. */
  private static List<Integer> counts(double[] spent) {
    List<Integer> counts = new ArrayList<>();
    for (double share : SHARES) {
      double limit = share * spent[spent.length - 1];
      counts.add((int) Arrays.stream(spent).filter(cost -> cost <= limit).count());
    }
    while (counts.get(0) > SAFE_RUNS) {
      counts.add(0, counts.get(0) / 2);
    }
    return counts;
  }

  private Fields point(double cost, Results results, Optional<TrueError> error) {
    return new Fields()
        .with("cost", cost)
        .with("error", error.map(TrueError::rmse).orElse(null))
        .with("interval", error.map(TrueError::interval).orElse(null))
        .with("claimed", error.map(TrueError::claimed).orElse(null))
        .with("estimate", goal.estimate(results).map(Finding::plain).orElse(null));
  }

  /** Each run that was predicted before it was made. */
  List<Fields> forecasts(String output) {
    List<Foresight> all = Foresight.of(study, runs, output);
    return Thinning.of(all.size())
        .mapToObj(all::get)
        .map(
            each ->
                new Fields()
                    .with("id", each.run().id())
                    .with("level", each.run().site().level())
                    .with(
                        "point",
                        new double[] {each.found(), each.belief().mean(), each.belief().sd()})
                    .with("why", each.why()))
        .toList();
  }

  /** Whether the goal's answer is one number that can be plotted. */
  boolean hasEstimate(Posterior posterior) {
    return goal.estimate(results(runs, posterior)).isPresent();
  }

  private Assessment results(List<Run> known, Posterior posterior) {
    return new Assessment(
        study, surrogate, known, Map.of(posterior.observations().output(), posterior), trueRuns);
  }
}
