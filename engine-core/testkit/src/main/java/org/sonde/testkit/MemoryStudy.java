package org.sonde.testkit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.sonde.api.model.Parameters;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Surrogate;
import org.sonde.api.model.TrainingData;
import org.sonde.api.problem.Budget;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;
import org.sonde.api.problem.Site;
import org.sonde.api.step.Action;
import org.sonde.api.step.Forecast;
import org.sonde.api.step.Step;
import org.sonde.api.step.Study;

/**
 * A study of one output with no folder and no executor, for testing steps. Runs stay pending until
 * the step waits or is done, and fail where the function is not finite.
 */
public final class MemoryStudy implements Study {
  private final Problem problem;
  private final ToDoubleFunction<double[]> function;
  private final List<Run> runs = new ArrayList<>();
  private final Map<String, Object> summary = new LinkedHashMap<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private final Map<String, String> files = new LinkedHashMap<>();
  private final Map<Integer, Forecast> forecasts = new LinkedHashMap<>();
  private Map<String, Posterior> consulted = Map.of();
  private int step;

  /** A study of a function of the user's values, which is the same at every level. */
  public MemoryStudy(Problem problem, ToDoubleFunction<double[]> function) {
    this.problem = problem;
    this.function = function;
  }

  /** Adds finished runs at scaled points, as if from a table. */
  public MemoryStudy importing(int level, double[]... points) {
    for (double[] point : points) {
      runs.add(finished(proposed(new Site(point, level), Run.Purpose.IMPORTED)));
    }
    return this;
  }

  /** Runs the next step of the pipeline to its end, and returns the reason that it gave. */
  public String run(Step next) {
    while (true) {
      consulted = Map.of();
      Action action = next.next(this);
      if (action instanceof Action.Start start) {
        for (int i = 0; i < start.sites().size(); i++) {
          Site site = start.sites().get(i);
          String why = start.reasons().isEmpty() ? "" : start.reasons().get(i);
          runs.add(proposed(site, start.purpose()));
          forecasts.put(runs.size(), Forecast.of(why, site, problem.topLevel(), consulted));
        }
        continue;
      }
      if (action instanceof Action.Await && pending().isEmpty()) {
        throw new IllegalStateException("the step waits although nothing is pending");
      }
      runs.replaceAll(run -> run.status() == Run.Status.PENDING ? finished(run) : run);
      if (action instanceof Action.Done done) {
        step++;
        return done.reason();
      }
    }
  }

  /** What was published at a dotted path such as {@code validation.y.rmse}. */
  public Optional<Object> published(String path) {
    Optional<Object> node = Optional.of(summary);
    for (String key : path.split("\\.", -1)) {
      node = node.map(map -> ((Map<?, ?>) map).get(key));
    }
    return node;
  }

  /** The number published at a dotted path. */
  public double number(String path) {
    Object value =
        published(path).orElseThrow(() -> new AssertionError(path + " is not in " + summary));
    return ((Number) value).doubleValue();
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  @Override
  public Problem problem() {
    return problem;
  }

  @Override
  public int step() {
    return step;
  }

  @Override
  public List<Run> runs() {
    return List.copyOf(runs);
  }

  @Override
  public List<Run> pending() {
    return runs.stream().filter(run -> run.status() == Run.Status.PENDING).toList();
  }

  @Override
  public double cost(int level) {
    return problem.levels().get(level).cost().orElse(1);
  }

  @Override
  public double spent() {
    return runs.stream().mapToDouble(Run::cost).sum();
  }

  @Override
  public boolean affords(Budget budget, int... levels) {
    long count = levels.length + runs.stream().filter(run -> run.cost() > 0).count();
    double cost = spent() + Arrays.stream(levels).mapToDouble(this::cost).sum();
    return count <= budget.runs().orElse(Integer.MAX_VALUE) && cost <= budget.cost().orElse(cost);
  }

  @Override
  public Map<String, Posterior> posteriors(Surrogate surrogate, int refitEvery) {
    String output = problem.goal().output();
    List<Run> fitted =
        runs.stream()
            .filter(run -> run.purpose() != Run.Purpose.VALIDATION && !run.outputs().isEmpty())
            .toList();
    if (fitted.isEmpty()) {
      return Map.of();
    }
    TrainingData data = new TrainingData(problem, output, fitted);
    consulted =
        Map.of(
            output,
            surrogate.condition(
                data.observations(), surrogate.train(data, Parameters.NONE, random("fit"))));
    return consulted;
  }

  @Override
  public Optional<Forecast> forecast(int run) {
    return Optional.ofNullable(forecasts.get(run));
  }

  @Override
  public RandomGenerator random(String purpose) {
    return new SplittableRandom(Objects.hash(step, runs.size(), purpose));
  }

  @Override
  public void publish(String key, Object value) {
    summary.put(key, value);
  }

  @Override
  public void warn(String warning) {
    warnings.add(warning);
  }

  /** What steps published, and their warnings. */
  @Override
  public Map<String, Object> summary() {
    Map<String, Object> whole = new LinkedHashMap<>(summary);
    whole.put("warnings", warnings());
    return whole;
  }

  @Override
  public void write(String name, String text) {
    files.put(name, text);
  }

  /** What a step wrote to a file. */
  public Optional<String> written(String name) {
    return Optional.ofNullable(files.get(name));
  }

  private Run proposed(Site site, Run.Purpose purpose) {
    return new Run(
        runs.size() + 1,
        purpose == Run.Purpose.IMPORTED ? -1 : step,
        purpose,
        site,
        problem.domain().toUser(site.point()),
        Run.Status.PENDING,
        Map.of(),
        purpose == Run.Purpose.TRAINING ? cost(site.level()) : 0,
        0,
        "");
  }

  private Run finished(Run run) {
    double value = function.applyAsDouble(run.inputs());
    boolean ok = Double.isFinite(value);
    return new Run(
        run.id(),
        run.step(),
        run.purpose(),
        run.site(),
        run.inputs(),
        ok ? Run.Status.OK : Run.Status.FAILED,
        ok ? Map.of(problem.goal().output(), value) : Map.of(),
        run.cost(),
        0,
        ok ? "" : "the output is not finite");
  }
}
