package org.sonde.engine.journal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sonde.api.BadInputException;
import org.sonde.api.goal.ErrorEstimate;
import org.sonde.api.goal.Verdict;
import org.sonde.api.model.Parameters;
import org.sonde.api.problem.Curve;
import org.sonde.api.problem.Goal;
import org.sonde.api.problem.Run;
import org.sonde.engine.python.PythonFunction;
import org.sonde.engine.text.Tree;

/**
 * The state of a study: what its events add up to. A live study and a replayed one share this code.
 */
public final class Ledger {
  /** The parameters that were learned from the first so many values of an output. */
  public record Fit(int count, Parameters parameters) {}

  private final Map<Integer, RunRecord> runs = new LinkedHashMap<>();
  private final Map<Integer, RunRecord> pending = new LinkedHashMap<>();
  private final List<RunRecord> ended = new ArrayList<>();
  private final Map<List<String>, Fit> fits = new HashMap<>();
  private final Map<Integer, String> proposers = new TreeMap<>();
  private final Tally tally = new Tally();
  private final Tree provenance = new Tree();
  private final Tree published = new Tree();
  private final Set<String> warnings = new LinkedHashSet<>();
  private final Set<String> lastingWarnings = new LinkedHashSet<>();
  private @Nullable Tree workflow;
  private OutputRules rules = OutputRules.NONE;
  private Grids grids = Grids.NONE;
  private Tree stop = Events.stopped(Status.RUNNING, "", List.of());
  private double[] clock = {0, 0};
  private int lastId;
  private int step;

  /** Reads a study's journal, without taking its lock. */
  public static Ledger read(Path study) {
    Ledger ledger = new Ledger();
    Journal.read(study.resolve(Journal.FILE), ledger::apply);
    if (!ledger.hasWorkflow()) {
      throw noStudy(study);
    }
    return ledger;
  }

  /** The error for a folder that holds no study. */
  public static BadInputException noStudy(Path folder) {
    boolean isWorkflow = folder.toString().matches("(?i).*\\.ya?ml");
    return new BadInputException(
        folder
            + ": no study here; give the folder that 'sonde run' made, "
            + (isWorkflow
                ? "by default studies/NAME, and not the workflow"
                : "which holds " + Journal.FILE));
  }

  public boolean hasWorkflow() {
    return workflow != null;
  }

  /** The filled-in workflow. */
  public Tree workflow() {
    return Objects.requireNonNull(workflow).tree("workflow");
  }

  public Path workflowFolder() {
    return Path.of(Objects.requireNonNull(workflow).text("folder"));
  }

  /** What the runs' results depend on. */
  public Tree identity() {
    return Objects.requireNonNull(workflow).tree("identity");
  }

  /** What the goal needs; empty in a journal of release 0.1.0. */
  public Optional<Goal> needs() {
    return Events.NEEDS.in(Objects.requireNonNull(workflow).entries());
  }

  /** What the workflow makes of the runs' results. */
  public OutputRules rules() {
    return rules;
  }

  /** The positions of each output that is a curve, as far as they are known. */
  public Map<String, double[]> grids() {
    return grids.byOutput();
  }

  /** What was doubtful in the workflow when it was loaded. */
  public List<String> workflowWarnings() {
    return workflow != null && workflow.has("warnings") ? workflow.texts("warnings") : List.of();
  }

  /** All runs, by number. */
  public Collection<RunRecord> runs() {
    return Collections.unmodifiableCollection(runs.values());
  }

  public Optional<RunRecord> find(int id) {
    return Optional.ofNullable(runs.get(id));
  }

  public Collection<RunRecord> pending() {
    return Collections.unmodifiableCollection(pending.values());
  }

  /** The runs that have ended, in the order in which they did. */
  public List<RunRecord> ended() {
    return Collections.unmodifiableList(ended);
  }

  /** The rows of {@code runs.csv}: all ended runs but those for validation. */
  public List<RunRecord> fitted() {
    return ended.stream().filter(run -> run.purpose() != Run.Purpose.VALIDATION).toList();
  }

  /** The highest run number given out. */
  public int lastId() {
    return lastId;
  }

  /** The index of the pipeline's current step. */
  public int step() {
    return step;
  }

  /** The steps that have proposed training runs: each one's name, by its index at the time. */
  public Map<Integer, String> proposers() {
    return Collections.unmodifiableMap(proposers);
  }

  public Tally tally() {
    return tally;
  }

  public Optional<Fit> fit(String surrogate, String output) {
    return Optional.ofNullable(fits.get(List.of(surrogate, output)));
  }

  public Tree provenance() {
    return provenance;
  }

  public Tree published() {
    return published;
  }

  /** The steps' warnings, then the emulator's. */
  public List<String> warnings() {
    return Stream.concat(warnings.stream(), stop.texts("warnings").stream()).distinct().toList();
  }

  boolean hasWarned(String warning) {
    return warnings.contains(warning);
  }

  /** It stays {@code RUNNING} if the engine was killed. */
  public Status status() {
    return Status.valueOf(stop.text("status").toUpperCase(Locale.ROOT));
  }

  /** Why the study stopped, if that needs saying. */
  public String message() {
    return stop.text("message");
  }

  /** How long engines have held the study. */
  public double elapsedSeconds() {
    return clock[0];
  }

  /** How much of that time they worked, and did not wait for runs. */
  public double engineSeconds() {
    return clock[1];
  }

  void apply(Tree event) {
    clock = event.numbers("clock");
    switch (event.text("event")) {
      case "journal" -> requireKnownFormat(event.integer("format"));
      case "opened" -> {
        provenance.entries().putAll(event.tree("provenance").entries());
        stop = Events.stopped(Status.RUNNING, "", List.of());
      }
      case "noted" -> provenance.entries().putAll(event.tree("provenance").entries());
      case "workflow" -> adopt(event);
      case "imported" -> {
        Map<String, Curve> above = Map.of();
        for (Tree row : event.trees("runs")) {
          above = Events.curves(row, above);
          end(add(row, -1, Run.Purpose.IMPORTED), row, above);
        }
      }
      case "proposed" -> {
        Run.Purpose purpose = Run.Purpose.valueOf(event.text("purpose").toUpperCase(Locale.ROOT));
        event.trees("runs").forEach(site -> add(site, event.integer("step"), purpose));
        if (purpose == Run.Purpose.TRAINING) {
          proposers.computeIfAbsent(event.integer("step"), this::stepName);
          // They were about fewer runs.
          published.entries().remove(Verdict.FINDING.key());
          published.entries().remove(ErrorEstimate.FINDING.key());
        }
      }
      case "added" -> {
        event.trees("runs").forEach(site -> add(site, -1, Run.Purpose.TRAINING));
        restartPipeline();
      }
      case "corrected", "rounded", "excluded", "included" -> {
        revise(event);
        settleGrids();
        fits.clear();
        restartPipeline();
      }
      case "started" -> run(event).mark(true, "");
      case "waiting" -> run(event).mark(true, event.text("reason"));
      case "requeued" -> run(event).mark(false, event.text("reason"));
      case "withdrawn" -> {
        pending.remove(run(event).id());
        runs.remove(event.integer("run"));
      }
      case "retried" -> charge(run(event), event).mark(false, event.text("message"));
      case "ended" -> charge(end(run(event), event, Events.curves(event, Map.of())), event);
      case "reread" -> {
        run(event).conclude(event, Events.curves(event, Map.of()));
        settleGrids();
        fits.clear();
      }
      case "fitted" ->
          fits.put(
              List.of(event.text("surrogate"), event.text("output")),
              new Fit(event.integer("count"), parameters(event.tree("parameters"))));
      case "published" -> published.with(event.text("key"), event.get("value"));
      case "warned" -> warnings.add(event.text("warning"));
      case "advanced" -> step = event.integer("step");
      case "stopped" -> {
        stop = event;
        if (status() == Status.FAILED) {
          tally.resetRecentCounts();
        }
      }
      default ->
          throw new IllegalArgumentException("its event is unknown to this version of Sonde");
    }
  }

  /** Parameters from their stored form. */
  public static Parameters parameters(Tree stored) {
    Map<String, double[]> values = new TreeMap<>();
    stored.entries().keySet().forEach(name -> values.put(name, stored.numbers(name)));
    return new Parameters(values);
  }

  private static void requireKnownFormat(int format) {
    if (format > Events.FORMAT) {
      throw new BadInputException(
          "this study's journal has format "
              + format
              + ", from a later version of Sonde; upgrade to open it");
    }
  }

  private void adopt(Tree event) {
    // A surrogate's parameters may mean something else under another goal, or in other scaled
    // units.
    Map<String, Object> next = event.tree("workflow").entries();
    if (workflow != null
        && Stream.of("goal", "inputs", "region")
            .anyMatch(
                key ->
                    !String.valueOf(workflow().entries().get(key))
                        .equals(String.valueOf(next.get(key))))) {
      fits.clear();
    }
    if (workflow != null && !ended.isEmpty()) {
      PythonFunction.changedValues(workflow(), event.tree("workflow"))
          .ifPresent(lastingWarnings::add);
    }
    workflow = event;
    follow(OutputRules.of(workflow()));
    restartPipeline();
    tally.resetRecentCounts();
  }

  private void follow(OutputRules next) {
    Set<String> changed = next.changedSince(rules);
    // A fit may look at which runs are feasible or best, so the goal's outputs bear on all.
    boolean all =
        needs().stream().flatMap(goal -> goal.required().stream()).anyMatch(changed::contains);
    fits.keySet().removeIf(key -> all || changed.contains(key.get(1)));
    rules = next;
    runs.values().forEach(run -> run.follow(next, changed));
    settleGrids();
  }

  /** Works the grids out afresh, since the first run to give a curve may now be another. */
  private void settleGrids() {
    Grids next = rules.grids();
    for (RunRecord run : ended) {
      next = run.excluded() ? next : next.after(run.givenCurves());
    }
    if (next.differsFrom(grids)) {
      fits.clear();
    }
    use(next);
  }

  private void use(Grids next) {
    boolean changed = next.differsFrom(grids) || !next.declared().equals(grids.declared());
    grids = next;
    if (changed) {
      runs.values().forEach(run -> run.place(next));
    }
  }

  private void revise(Tree event) {
    String kind = event.text("event");
    switch (kind) {
      case "rounded" -> event.trees("runs").forEach(site -> run(site).move(site));
      case "corrected" -> {
        for (Tree correction : event.trees("runs")) {
          RunRecord run = run(correction);
          tally.recount(run, -1);
          run.correct(correction);
          tally.recount(run, 1);
        }
      }
      default -> {
        for (double id : event.numbers("runs")) {
          run((int) id).exclude(kind.equals("excluded"), event.has("table"));
        }
      }
    }
  }

  /** What the steps found no longer holds, so each is asked again. */
  private void restartPipeline() {
    step = 0;
    published.entries().clear();
    warnings.clear();
    warnings.addAll(workflowWarnings());
    warnings.addAll(lastingWarnings);
  }

  private String stepName(int index) {
    List<Tree> steps = workflow == null ? List.of() : workflow().trees("pipeline");
    return index < steps.size() ? steps.get(index).text("use") : "";
  }

  private RunRecord add(Tree site, int proposer, Run.Purpose purpose) {
    RunRecord run = new RunRecord(site, proposer, purpose, rules, grids);
    runs.put(run.id(), run);
    pending.put(run.id(), run);
    lastId = run.id();
    return run;
  }

  private RunRecord end(RunRecord run, Tree result, Map<String, Curve> curves) {
    if (pending.remove(run.id()) == null) {
      throw new IllegalArgumentException("run " + run.id() + " ends twice");
    }
    if (!curves.isEmpty() && !run.excluded()) {
      use(grids.after(curves));
    }
    run.conclude(result, curves);
    ended.add(run);
    return run;
  }

  private RunRecord charge(RunRecord run, Tree event) {
    run.charge(event.number("cost"), event.number("seconds"));
    tally.charge(run, event.number("cost"), event.number("seconds"));
    return run;
  }

  private RunRecord run(Tree event) {
    return run(event.integer("run"));
  }

  private RunRecord run(int id) {
    return find(id)
        .orElseThrow(() -> new IllegalArgumentException("it names a run that was never proposed"));
  }
}
