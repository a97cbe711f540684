package org.sonde.engine.study;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.sonde.api.BadInputException;
import org.sonde.api.goal.StudyGoal;
import org.sonde.api.model.Surrogate;
import org.sonde.api.step.Reporter;
import org.sonde.api.step.Step;
import org.sonde.engine.Engine;
import org.sonde.engine.journal.Ledger;
import org.sonde.engine.journal.Status;
import org.sonde.engine.plugin.Catalog;
import org.sonde.engine.plugin.PluginFailure;
import org.sonde.engine.plugin.Point;
import org.sonde.engine.text.Tree;
import org.sonde.engine.workflow.Defaults;
import org.sonde.engine.workflow.Standalone;
import org.sonde.engine.workflow.Workflow;

/** Has the installed report step draw a page, outside any pipeline. */
public final class Pages {
  public static final String FILE = "report.html";

  private Pages() {}

  /** The page about a study. One that has not finished is first analysed as far as it has come. */
  public static String study(Engine engine, Path folder) {
    Summary summary = Summary.read(folder);
    Ledger ledger = Ledger.read(folder);
    Catalog catalog = engine.catalog(ledger.workflowFolder());

    Standalone extensions =
        new Standalone(catalog, ledger.workflowFolder(), summary.problem(), folder.toString());
    Object goal = ledger.workflow().get("goal");
    extensions.make(StudyGoal.class, goal);
    extensions.make(Surrogate.class, ledger.workflow().get("surrogate"));
    Snapshot snapshot = new Snapshot(summary, ledger, catalog, () -> engine.emulator(folder));

    Map<String, Object> own = new HashMap<>();
    ledger.workflow().trees("pipeline").forEach(step -> own.put(step.text("use"), step));
    for (String name : Defaults.analyses(goal, catalog)) {
      if (summary.status() != Status.DONE || !own.containsKey(name)) {
        try {
          extensions.make(Step.class, name).next(snapshot);
        } catch (BadInputException | PluginFailure e) {
          snapshot.warn(
              "The step '" + name + "' cannot work on the runs so far: " + e.getMessage());
        }
      }
    }
    return reporter(extensions, own.getOrDefault(Defaults.REPORTER, Defaults.REPORTER))
        .page(snapshot);
  }

  /** The page about a comparison that has this workflow in it; empty if nothing can draw one. */
  public static Optional<String> comparison(Workflow workflow, Tree results) {
    return workflow
        .extensions()
        .catalog()
        .find(Point.STEP, Defaults.REPORTER)
        .map(
            installed ->
                reporter(Standalone.beside(workflow), Defaults.REPORTER)
                    .comparison(results.entries()));
  }

  private static Reporter reporter(Standalone extensions, Object options) {
    Step step = extensions.make(Step.class, options);
    if (step instanceof Reporter reporter) {
      return reporter;
    }
    throw extensions.origin(step).provider().blame("draws no page on demand");
  }
}
