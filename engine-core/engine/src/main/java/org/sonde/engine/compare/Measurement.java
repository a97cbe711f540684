package org.sonde.engine.compare;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Stream;
import org.sonde.api.BadInputException;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Parameters;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Surrogate;
import org.sonde.api.model.TrainingData;
import org.sonde.api.problem.Goal;
import org.sonde.api.problem.Run;
import org.sonde.engine.Engine;
import org.sonde.engine.curve.CurveSurrogate;
import org.sonde.engine.emulator.Emulator;
import org.sonde.engine.execution.Seeds;
import org.sonde.engine.journal.Ledger;
import org.sonde.engine.journal.RunRecord;
import org.sonde.engine.plugin.EngineFault;
import org.sonde.engine.plugin.PluginFailure;
import org.sonde.engine.study.Front;
import org.sonde.engine.study.Observer;
import org.sonde.engine.study.Summary;
import org.sonde.engine.table.RunTable;
import org.sonde.engine.text.Tree;
import org.sonde.engine.workflow.Simulation;
import org.sonde.engine.workflow.Workflow;

/** Measures one finished study: at its end, and as it stood at each cost of the curve. */
final class Measurement {
  static final String BEST = "best";

  /** Lets three costs of 0.1 count as within 0.3. */
  private static final double ROUNDING = 1 + 1e-12;

  private final ComparedProblem compared;
  private final Truth truth;
  private final Workflow workflow;
  private final Summary summary;
  private final Observer observer;
  private final BooleanSupplier stop;
  private final List<Run> runs;
  private final Map<String, Parameters> previous = new HashMap<>();

  Measurement(
      ComparedProblem compared,
      Truth truth,
      Workflow workflow,
      Summary summary,
      Observer observer,
      BooleanSupplier stop) {
    this.observer = observer;
    this.compared = compared;
    this.truth = truth;
    this.workflow = workflow;
    this.summary = summary;
    this.stop = stop;
    runs = RunRecord.views(Ledger.read(summary.folder()).fitted(), workflow.problem().domain());
  }

  Outcome take(Engine engine) throws InterruptedException {
    Map<String, Double> last =
        figures(
            runs,
            output -> {
              Emulator emulator = engine.emulator(summary.folder());
              return Optional.of(output)
                  .filter(emulator.outputs()::contains)
                  .map(emulator::posterior);
            });
    List<Map<String, Double>> curve = new ArrayList<>();
    for (double cost : compared.costs()) {
      List<Run> early = within(cost);
      curve.add(
          early.size() == runs.size() ? last : figures(early, output -> refit(output, early)));
    }
    Map<String, Double> figures = new LinkedHashMap<>(last);
    Stream.concat(compared.criterion().goal().ranking().stream(), compared.figures().stream())
        .forEach(key -> lookUp(key).ifPresent(value -> figures.put(key, value)));
    figures.put("cost", summary.tree().number("cost"));
    figures.put("runs", (double) runs.size());
    Tree levels = summary.tree().tree("levels");
    if (workflow.filled().has("levels")) {
      levels
          .entries()
          .keySet()
          .forEach(level -> figures.put("runs." + level, levels.tree(level).number("runs")));
    }
    figures.put("engine-seconds", summary.tree().tree("seconds").number("engine"));
    return new Outcome(figures, curve, fronts(), "");
  }

  private Map<String, Double> figures(List<Run> known, Function<String, Optional<Posterior>> fit)
      throws InterruptedException {
    Map<String, Double> figures = new LinkedHashMap<>();
    if (compared.goal().optimises()) {
      figures.put(BEST, best(known, compared.goal()));
    } else if (compared.goal().hasFront()) {
      figures.put("front-runs", (double) front(known).size());
    }
    Map<String, Optional<Posterior>> fits = new HashMap<>();
    Function<String, Optional<Posterior>> posterior = output -> fits.computeIfAbsent(output, fit);
    compared
        .criterion()
        .answer()
        .ifPresent(
            answer ->
                figures.put(
                    AnswerError.METRIC, AnswerError.of(answer, workflow, known, posterior)));
    if (!truth.isEmpty()) {
      posterior
          .apply(compared.output())
          .ifPresent(
              model ->
                  figures.putAll(
                      truth.judge(model, workflow.problem().domain(), compared.criterion())));
    }
    return figures;
  }

  /**
   * Infinitely bad until a top-level run meets the constraints, so that medians count such seeds.
   */
  private double best(List<Run> known, Goal goal) throws InterruptedException {
    Optional<Run> best = workflow.problem().with(goal).best(known);
    return goal.sign() * goal.loss(best.isPresent() ? trueOutputs(best.get()) : Map.of());
  }

  private List<double[][]> fronts() throws InterruptedException {
    List<double[][]> fronts = new ArrayList<>();
    if (compared.goal().hasFront()) {
      fronts.add(trueLosses(front(runs)));
      for (double cost : compared.costs()) {
        fronts.add(trueLosses(front(within(cost))));
      }
    }
    return fronts;
  }

  private List<Run> front(List<Run> known) {
    return Front.of(workflow.problem().with(compared.goal()), known).runs();
  }

  /** Of the runs that truly meet the constraints. */
  private double[][] trueLosses(List<Run> front) throws InterruptedException {
    List<double[]> losses = new ArrayList<>();
    for (Run run : front) {
      Map<String, Double> outputs = trueOutputs(run);
      if (compared.goal().feasible(outputs)) {
        losses.add(compared.goal().losses(outputs));
      }
    }
    return losses.toArray(double[][]::new);
  }

  /**
   * The run's outputs without noise, by running it again if needed. The best of several noisy
   * values is biased, which would flatter the study.
   */
  private Map<String, Double> trueOutputs(Run run) throws InterruptedException {
    if (!compared.rerunsBest(workflow)) {
      return run.outputs();
    }
    Simulation simulation = compared.truth().simulation();
    Path table =
        FreshRuns.again(simulation, run, workflow.seed(), summary.folder())
            .complete(compared.truth().engine().worker(), observer, stop);
    Map<String, Double> outputs = RunTable.runs(table, simulation.problem()).get(0).outputs();
    if (Arrays.stream(compared.goal().losses(outputs)).anyMatch(Double::isNaN)) {
      // Without the table, the next comparison tries again.
      table.toFile().delete();
      throw new EngineFault(
          "its best run, "
              + run.id()
              + ", gave no value when it was made again for its true value; try that point with 'sonde simulate', then repeat the command");
    }
    return outputs;
  }

  private List<Run> within(double cost) {
    int count = 0;
    for (double spent = 0;
        count < runs.size() && spent + runs.get(count).cost() <= cost * ROUNDING;
        count++) {
      spent += runs.get(count).cost();
    }
    return runs.subList(0, count);
  }

  private Optional<Posterior> refit(String output, List<Run> known) {
    TrainingData training = new TrainingData(workflow.problem(), output, known);
    Observations data = training.observations();
    if (data.size() == 0) {
      return Optional.empty();
    }
    Surrogate surrogate = new CurveSurrogate(workflow.surrogate(), workflow.problem());
    try {
      return workflow
          .provider(workflow.surrogate())
          .call(
              () -> {
                Parameters fitted =
                    surrogate.train(
                        training,
                        previous.getOrDefault(output, Parameters.NONE),
                        Seeds.stream(workflow.seed(), "curve", data.size()));
                previous.put(output, fitted);
                return Optional.of(surrogate.condition(data, fitted));
              });
    } catch (BadInputException | PluginFailure tooFewRuns) {
      // A projection, for one, needs its whole design. The curve then starts later.
      return Optional.empty();
    }
  }

  private Optional<Double> lookUp(String dotted) {
    Object value = summary.tree().entries();
    for (String key : dotted.split("\\.", -1)) {
      value = value instanceof Map<?, ?> map ? map.get(key) : null;
    }
    return value instanceof Number number ? Optional.of(number.doubleValue()) : Optional.empty();
  }
}
