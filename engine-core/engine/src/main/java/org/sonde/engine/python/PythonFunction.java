package org.sonde.engine.python;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sonde.api.Option;
import org.sonde.api.Setup;
import org.sonde.api.problem.Problem;
import org.sonde.api.simulation.DirectSimulator;
import org.sonde.api.simulation.Simulator;
import org.sonde.engine.text.Tree;
import org.sonde.engine.text.Words;

/**
 * A Python function at one level. Any engine can load it, and so analyse its study, but it runs
 * only once it is connected.
 */
public interface PythonFunction extends DirectSimulator {
  /** Why an engine that Python did not start cannot run it. */
  String OUT_OF_REACH =
      "the simulator is a Python function, so only Python can run it: sonde.run(workflow, simulator=function, out=folder)";

  /** The way to the Python process. It is thread-safe. */
  interface Caller {
    /** Sends the arguments of a run, and waits for its {@code outputs} or its {@code failure}. */
    Tree call(int run, Tree arguments) throws InterruptedException;
  }

  /** The options of {@code python}. */
  record Options(
      @Option(value = "More keyword arguments, which a level can override.", fallback = "{}")
          Map<String, Object> parameters,
      @Option(
              value = "Digests of the function's source, which the package fills in.",
              fallback = "[]")
          List<String> source,
      @Option(value = "Digests of the values that it reads, likewise.", fallback = "{}")
          Map<String, String> values) {}

  /** Provides {@code python}. */
  final class Factory implements Simulator.Factory<Options> {
    @Override
    public String name() {
      return "python";
    }

    @Override
    public String summary() {
      return "The function that a Python program gives to sonde.run.";
    }

    @Override
    public Class<Options> options() {
      return Options.class;
    }

    @Override
    public Simulator create(Options options, Setup setup) {
      return new PythonSimulator(options.parameters());
    }
  }

  void connect(Caller caller, Problem problem, int level);

  Map<String, Object> parameters();

  /**
   * A warning if the function reads other values under one filled-in workflow than under another.
   * They may be a model's constants or only a log's name, so the study goes on.
   */
  static Optional<String> changedValues(Tree before, Tree now) {
    Map<String, Object> earlier = values(before);
    List<String> changed =
        values(now).entrySet().stream()
            .filter(is -> !earlier.getOrDefault(is.getKey(), is.getValue()).equals(is.getValue()))
            .map(is -> Words.quote(is.getKey()))
            .toList();
    return changed.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "The function reads %s, whose value changed while the study was stopped. If that alters its results, the runs are of two functions: start a new study."
                .formatted(String.join(" and ", changed)));
  }

  private static Map<String, Object> values(Tree workflow) {
    return workflow.entries().get("simulator") instanceof Map<?, ?> simulator
            && "python".equals(simulator.get("use"))
            && simulator.get("values") instanceof Map<?, ?> values
        ? Tree.of(values).entries()
        : Map.of();
  }
}
