package org.sonde.engine.execution;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sonde.api.problem.Curve;
import org.sonde.engine.plugin.EngineFault;
import org.sonde.engine.text.Words;

/** Something that happened to a run under way. */
public sealed interface RunUpdate {
  /**
   * The attempt is over. It failed if it has no outputs.
   *
   * @param curves at the run's own positions; among the outputs, each stands as its mean
   */
  record Ended(
      Task task,
      Map<String, Double> outputs,
      Map<String, Curve> curves,
      double seconds,
      String message)
      implements RunUpdate {
    static Ended failed(Task task, double seconds, String message) {
      return new Ended(task, Map.of(), Map.of(), seconds, message);
    }

    /**
     * Keeps the finite values of the wanted outputs, in their order. A faulty curve fails the run.
     */
    static Ended of(Task task, Map<String, Double> given, List<String> wanted, double seconds) {
      Map<String, Double> outputs = new LinkedHashMap<>();
      List<String> gaps = new ArrayList<>();
      Map<String, Curve> curves = new LinkedHashMap<>();
      for (String name : wanted) {
        try {
          if (!given.containsKey(name)) {
            CurveEntries.gather(given, name, wanted).ifPresent(curve -> curves.put(name, curve));
          }
        } catch (IllegalArgumentException e) {
          return failed(task, seconds, Words.badCurve(name, e));
        }
        Curve curve = curves.get(name);
        Double value = curve == null ? given.get(name) : Double.valueOf(curve.mean());
        if (value != null && Double.isFinite(value)) {
          outputs.put(name, value);
        } else {
          gaps.add(name + " is " + (value == null ? "missing" : value));
        }
      }
      return new Ended(
          task,
          outputs,
          curves,
          seconds,
          outputs.isEmpty() ? "no finite output: " + String.join(", ", gaps) : "");
    }
  }

  /** Why it is not running; empty once it is. */
  record Waiting(Task task, String reason) implements RunUpdate {
    public String notice() {
      return "run " + task.run() + " is waiting: " + reason;
    }
  }

  /** Its job was lost through no fault of the simulator's, and it should be started again. */
  record Lost(Task task, String reason) implements RunUpdate {}

  /** The study cannot go on. The run stays pending. */
  record Broken(Task task, Throwable problem) implements RunUpdate {
    public RuntimeException fault() {
      return problem instanceof RuntimeException known
          ? known
          : new EngineFault("run " + task.run() + " broke down: " + problem, problem);
    }
  }
}
