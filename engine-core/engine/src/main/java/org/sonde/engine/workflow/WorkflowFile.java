package org.sonde.engine.workflow;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.sonde.api.Either;
import org.sonde.api.Option;
import org.sonde.api.goal.StudyGoal;
import org.sonde.api.model.Surrogate;
import org.sonde.api.problem.Budget;
import org.sonde.api.problem.Grid;
import org.sonde.api.problem.Output;
import org.sonde.api.simulation.Executor;
import org.sonde.api.simulation.Simulator;
import org.sonde.api.step.Step;
import org.sonde.engine.table.RunTable;

/** The keys of a workflow. The loader reads them one by one, as later ones depend on earlier. */
public record WorkflowFile(
    @Option(value = "The version of the workflow format.", fallback = "1", min = 1, max = 1)
        int version,
    @Option("The study's name; by default the file's.") Optional<String> name,
    @Option(value = "The seed of every random choice.", fallback = "1") long seed,
    @Option("Each input's range [lo, hi], its choices as words, or its full description.")
        Map<String, Either<List<Either<Double, String>>, InputOptions>> inputs,
    @Option("Inequalities and linear equalities in the inputs that must all hold.")
        Optional<List<String>> region,
    @Option("Rank correlations between inputs, each as [input, input, number].")
        Optional<List<List<Either<Double, String>>>> correlation,
    @Option(
            "The outputs' names, or each one's description; by default those that the simulator declares.")
        Optional<Either<List<String>, Map<String, OutputOptions>>> outputs,
    @Option("What to run. It may be left out if there is data.") Optional<Simulator> simulator,
    @Option("The simulator's fidelities, cheapest first.") Optional<List<LevelOptions>> levels,
    @Option(value = "What the study is for.", fallback = "emulate") StudyGoal goal,
    @Option("The limits on what the study may spend.") Optional<Budget> budget,
    @Option("Tables of earlier runs.") Optional<List<Path>> data,
    @Option(value = "Where runs take place.", fallback = "local") Executor executor,
    @Option(value = "What to do about failed runs.", fallback = "{}") Failures failures,
    @Option("The statistical model; by default chosen from the goal and the levels.")
        Optional<Surrogate> surrogate,
    @Option("The steps, in order; by default chosen from the goal.")
        Optional<List<Step>> pipeline) {

  /** How a range is spread. */
  public enum Scale {
    LINEAR,
    LOG
  }

  /** The word for a cost that is learned. */
  public enum Measured {
    MEASURED
  }

  /** An input in full. */
  public record InputOptions(
      @Option(
              value =
                  "The least and the greatest value. It truncates a distribution, and one end may then be .inf.",
              infinite = true)
          Optional<List<Double>> range,
      @Option(
              value = "The spacing of the values in the range, from its lower end.",
              positive = true)
          Optional<Double> step,
      @Option("The only numbers that it takes.") Optional<List<Double>> values,
      @Option("Names in no order, or each name with its constants.")
          Optional<Either<List<String>, Map<String, Map<String, String>>>> choices,
      @Option("Whether the value or its logarithm is uniform; linear by default.")
          Optional<Scale> scale,
      @Option("Whether it takes only whole values.") Optional<Boolean> integer,
      @Option("A normal distribution.") Optional<Distributions.Normal> normal,
      @Option("A lognormal distribution.") Optional<Distributions.Lognormal> lognormal,
      @Option("Gumbel's distribution of maxima.") Optional<Distributions.Gumbel> gumbel,
      @Option("Weibull's distribution.") Optional<Distributions.Weibull> weibull,
      @Option("A gamma distribution.") Optional<Distributions.Gamma> gamma,
      @Option("An exponential distribution.") Optional<Distributions.Exponential> exponential,
      @Option("A triangular distribution.") Optional<Distributions.Triangular> triangular,
      @Option("A beta distribution, stretched over the range.") Optional<Distributions.Beta> beta,
      @Option("The unit to show beside its name.") Optional<String> unit,
      @Option(
              value =
                  "Choose only values with at most this many decimals. A placeholder's format sets it.",
              min = 0)
          Optional<Integer> decimals,
      @Option(value = "The same for significant digits.", min = 1) Optional<Integer> digits) {
    List<Distributions.Written> distributions() {
      return Stream.of(normal, lognormal, gumbel, weibull, gamma, exponential, triangular, beta)
          .<Distributions.Written>flatMap(Optional::stream)
          .toList();
    }
  }

  /** An output in full. */
  public record OutputOptions(
      @Option(
              value = "Whether the value or its logarithm is fitted; with auto the fit decides.",
              fallback = "auto")
          Output.Scale scale,
      @Option("The unit to show beside its name.") Optional<String> unit,
      @Option("Its value in each run, from the inputs and other outputs.") Optional<String> formula,
      @Option("Makes it a curve, and names what its positions are, such as time.")
          Optional<String> along,
      @Option(Grid.OPTION) Optional<Either<List<Double>, Grid.Spacing>> grid) {}

  /** One fidelity. */
  public record LevelOptions(
      @Option("Its name in tables.") String name,
      @Option(
              value = "The cost of one run, or 'measured' for its time in seconds.",
              positive = true)
          Either<Double, Measured> cost,
      @Option("Options laid over the simulator's, key by key.")
          Optional<Map<String, Object>> with) {}

  /** The policy on failed runs. */
  public record Failures(
      @Option(
              value = "How often to try a failed run again. Each try is paid from the budget.",
              fallback = "0",
              min = 0,
              max = RunTable.MOST_RUNS)
          int retries,
      @Option(
              value =
                  "The study stops when more than this share of its runs, counted as at least ten, have failed.",
              fallback = "0.5",
              min = 0,
              max = 1)
          double limit) {}
}
