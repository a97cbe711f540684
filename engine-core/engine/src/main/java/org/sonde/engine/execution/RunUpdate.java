package org.sonde.engine.execution;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sonde.engine.plugin.EngineFault;

/** Something that happened to a run under way. */
public sealed interface RunUpdate {
  /** The attempt is over. It failed if it has no outputs. */
  record Ended(Task task, Map<String, Double> outputs, double seconds, String message)
      implements RunUpdate {
    static Ended failed(Task task, double seconds, String message) {
      return new Ended(task, Map.of(), seconds, message);
    }

    /** Keeps the finite values of the wanted outputs, in their order. */
    static Ended of(Task task, Map<String, Double> given, List<String> wanted, double seconds) {
      Map<String, Double> outputs = new LinkedHashMap<>();
      List<String> gaps = new ArrayList<>();
      for (String name : wanted) {
        Double value = given.get(name);
        if (value != null && Double.isFinite(value)) {
          outputs.put(name, value);
        } else {
          gaps.add(name + " is " + (value == null ? "missing" : value));
        }
      }
      return new Ended(
          task,
          outputs,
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
