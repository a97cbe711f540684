package org.sonde.engine.journal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sonde.api.model.Parameters;
import org.sonde.api.problem.Curve;
import org.sonde.api.problem.Goal;
import org.sonde.api.problem.Run;
import org.sonde.api.step.Finding;
import org.sonde.api.step.Forecast;
import org.sonde.engine.text.Tree;
import org.sonde.engine.text.Words;

/** Builds the journal's events. {@link Ledger} gives them their meaning. */
public final class Events {
  /** The version of the journal's format. */
  static final int FORMAT = 1;

  static final Finding<Goal> NEEDS = new Finding<>("needs", Goal.class);

  static final Finding<Forecast> FORECAST = new Finding<>("forecast", Forecast.class);

  private static final String CURVES = "curves";

  private Events() {}

  static Tree header() {
    return event("journal").with("format", FORMAT);
  }

  /** An engine took up the study. */
  public static Tree opened(Tree provenance) {
    return event("opened").with("provenance", provenance);
  }

  /** Adds to the provenance what is known only later. */
  public static Tree noted(Tree provenance) {
    return event("noted").with("provenance", provenance);
  }

  /** The workflow from here on. The pipeline starts again from its first step. */
  public static Tree workflow(
      Tree filled, Path folder, Tree identity, List<String> warnings, Goal needs) {
    return event("workflow")
        .with("workflow", filled)
        .with("folder", folder.toString())
        .with("identity", identity)
        .with("warnings", warnings)
        .with(NEEDS.key(), Finding.plain(needs));
  }

  /** Rows of tables, with their values of these outputs. */
  public static Tree imported(int firstId, List<Run> rows, List<String> outputs) {
    List<Tree> runs = new ArrayList<>();
    Map<String, Curve> above = Map.of();
    for (Run row : rows) {
      Map<String, Double> given = new LinkedHashMap<>(row.outputs());
      given.keySet().retainAll(outputs);
      Tree run =
          site(firstId + runs.size(), row.site().level(), row.inputs())
              .with("outputs", given)
              .with("message", row.message());
      withCurves(run, row.curves(), above);
      above = row.curves();
      runs.add(row.excluded() ? run.with("excluded", true) : run);
    }
    return event("imported").with("runs", runs);
  }

  /** One entry of a proposal. */
  public static Tree site(int run, int level, double[] inputs) {
    return new Tree().with("run", run).with("level", level).with("inputs", inputs);
  }

  /** The same with what is said of the run beforehand. */
  public static Tree site(int run, int level, double[] inputs, Forecast forecast) {
    return site(run, level, inputs).with(FORECAST.key(), Finding.plain(forecast));
  }

  public static Tree proposed(int step, Run.Purpose purpose, List<Tree> sites) {
    return event("proposed")
        .with("step", step)
        .with("purpose", Words.kebab(purpose.name()))
        .with("runs", sites);
  }

  /** The user queued these runs. */
  public static Tree added(List<Tree> sites) {
    return event("added").with("runs", sites);
  }

  /** A run was given to the executor, or handed out by {@code ask}. */
  public static Tree started(int run) {
    return event("started").with("run", run);
  }

  /** Why a started run is not running; empty once it is. */
  public static Tree waiting(int run, String reason) {
    return event("waiting").with("run", run).with("reason", reason);
  }

  /** An attempt was lost or cancelled, at no charge. */
  public static Tree requeued(int run, String reason) {
    return event("requeued").with("run", run).with("reason", reason);
  }

  /** A run that never started no longer fits the budget, the ranges or the region. */
  public static Tree withdrawn(int run) {
    return event("withdrawn").with("run", run);
  }

  /** An attempt failed and was charged, and another follows. */
  public static Tree retried(int run, double cost, double seconds, String message) {
    return event("retried")
        .with("run", run)
        .with("cost", cost)
        .with("seconds", seconds)
        .with("message", message);
  }

  /** A run ended. It failed if it has no outputs. */
  public static Tree ended(
      int run, Map<String, Double> outputs, double cost, double seconds, String message) {
    return event("ended")
        .with("run", run)
        .with("outputs", outputs)
        .with("cost", cost)
        .with("seconds", seconds)
        .with("message", message);
  }

  /** A result with the run's curves, at its own positions. */
  public static Tree withCurves(Tree result, Map<String, Curve> curves) {
    return withCurves(result, curves, Map.of());
  }

  /** An imported row leaves out a grid that the row above has too. */
  private static Tree withCurves(Tree result, Map<String, Curve> curves, Map<String, Curve> above) {
    Tree stored = new Tree();
    curves.forEach(
        (name, curve) -> {
          Curve last = above.get(name);
          Tree own =
              last != null && Arrays.equals(last.grid(), curve.grid())
                  ? new Tree()
                  : new Tree().with("grid", curve.grid());
          stored.with(name, own.with("values", curve.values()));
        });
    return curves.isEmpty() ? result : result.with(CURVES, stored);
  }

  /** The reverse of {@link #withCurves}. */
  static Map<String, Curve> curves(Tree result, Map<String, Curve> above) {
    Map<String, Curve> curves = new LinkedHashMap<>();
    Tree stored = result.has(CURVES) ? result.tree(CURVES) : new Tree();
    for (String name : stored.entries().keySet()) {
      Tree own = stored.tree(name);
      Curve last = above.get(name);
      curves.put(
          name,
          new Curve(
              last != null && !own.has("grid") ? last.grid() : own.numbers("grid"),
              own.numbers("values")));
    }
    return curves;
  }

  /** The end of a run that was carried out at other inputs than those proposed. */
  public static Tree ranAt(Tree ended, double[] inputs) {
    return ended.with("inputs", inputs);
  }

  /** What the user now says of some ended runs, in place of what the journal said. */
  public static Tree corrected(List<Tree> corrections) {
    return event("corrected").with("runs", corrections);
  }

  /** One entry of {@link #corrected}. */
  public static Tree correction(
      int run,
      double[] inputs,
      Map<String, Double> outputs,
      double cost,
      double seconds,
      String message) {
    return new Tree()
        .with("run", run)
        .with("inputs", inputs)
        .with("outputs", outputs)
        .with("cost", cost)
        .with("seconds", seconds)
        .with("message", message);
  }

  /**
   * These runs were journalled with digits that their simulator never got, and are at these sites.
   */
  public static Tree rounded(List<Tree> sites) {
    return event("rounded").with("runs", sites);
  }

  /** The user set these runs aside, or took them back. */
  public static Tree excluded(List<Integer> runs, boolean excluded) {
    return event(excluded ? "excluded" : "included").with("runs", runs);
  }

  /** The same, by the {@code _status} of the rows that they were imported from. */
  public static Tree excludedInTable(List<Integer> runs, boolean excluded) {
    return excluded(runs, excluded).with("table", true);
  }

  /** An ended run's files were read again, with another result. */
  public static Tree reread(int run, Map<String, Double> outputs, String message) {
    return event("reread").with("run", run).with("outputs", outputs).with("message", message);
  }

  /** The same for a corrected run's row, with what it held before the correction. */
  public static Tree reread(
      int run, Map<String, Double> outputs, String message, Map<String, Double> first) {
    return reread(run, outputs, message).with("first", first);
  }

  /** Parameters were learned from the first so many values of an output. */
  public static Tree fitted(String surrogate, String output, int count, Parameters parameters) {
    return event("fitted")
        .with("surrogate", surrogate)
        .with("output", output)
        .with("count", count)
        .with("parameters", parameters.values());
  }

  public static Tree published(String key, Object value) {
    return event("published").with("key", key).with("value", value);
  }

  static Tree warned(String warning) {
    return event("warned").with("warning", warning);
  }

  /** The pipeline goes on at this step. */
  public static Tree advanced(int step) {
    return event("advanced").with("step", step);
  }

  /** The engine let go of the study, with the emulator's warnings at that time. */
  public static Tree stopped(Status status, String message, List<String> warnings) {
    return event("stopped")
        .with("status", status.toString())
        .with("message", message)
        .with("warnings", warnings);
  }

  private static Tree event(String kind) {
    return new Tree().with("event", kind);
  }
}
