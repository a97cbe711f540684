package org.sonde.engine.journal;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.sonde.api.problem.Curve;
import org.sonde.api.problem.Domain;
import org.sonde.api.problem.Run;
import org.sonde.api.problem.Site;
import org.sonde.api.step.Forecast;
import org.sonde.engine.text.Tree;

/** What the journal says about one run, in the user's units. Only the ledger changes it. */
public final class RunRecord {

  private final int id;
  private final int step;
  private final Run.Purpose purpose;
  private final int level;
  private final double[] firstInputs;
  private double[] inputs;
  private final Map<String, Object> proposal;
  private OutputRules rules;
  private Set<String> outdated = Set.of();
  private Grids grids;
  private Map<String, Double> given = Map.of();
  private Map<String, Curve> givenCurves = Map.of();
  private Map<String, Curve> curves = Map.of();

  /** Why a curve that it gave does not fit its grid, so that it has failed after all. */
  private String misfit = "";

  private Run.Status status = Run.Status.PENDING;
  private Map<String, Double> outputs = Map.of();
  private Map<String, Double> recorded = Map.of();
  private Map<String, Double> firstOutputs = Map.of();
  private boolean corrected;
  private boolean excluded;
  private boolean excludedInTable;
  private int paidAttempts;
  private double cost;
  private double seconds;
  private double lastSeconds;
  private String message = "";
  private boolean started;

  RunRecord(Tree site, int step, Run.Purpose purpose, OutputRules rules, Grids grids) {
    this.rules = rules;
    this.grids = grids;
    this.id = site.integer("run");
    this.step = step;
    this.purpose = purpose;
    this.level = site.integer("level");
    this.inputs = site.numbers("inputs");
    this.firstInputs = inputs;
    String key = Events.FORECAST.key();
    this.proposal = site.has(key) ? Map.of(key, site.get(key)) : Map.of();
    this.excluded = site.has("excluded");
    this.excludedInTable = excluded;
  }

  public int id() {
    return id;
  }

  public int step() {
    return step;
  }

  public Run.Purpose purpose() {
    return purpose;
  }

  public int level() {
    return level;
  }

  public double[] inputs() {
    return inputs.clone();
  }

  /** The inputs as proposed or imported, which its job and its table's row are known by. */
  public double[] firstInputs() {
    return firstInputs.clone();
  }

  /**
   * What was said of it beforehand, of the outputs that still mean the same; empty if it was made
   * at other inputs.
   */
  public Optional<Forecast> forecast() {
    return Events.FORECAST
        .in(proposal)
        .filter(unused -> Arrays.equals(inputs, firstInputs))
        .map(
            said -> {
              Map<String, Forecast.Belief> predicted = new LinkedHashMap<>(said.predicted());
              predicted.keySet().removeAll(outdated);
              return new Forecast(said.why(), predicted);
            });
  }

  /** Whether the user queued it. */
  public boolean added() {
    return step < 0 && purpose == Run.Purpose.TRAINING;
  }

  /** How it ended, whether or not it is excluded. */
  public Run.Status status() {
    return misfit.isEmpty() ? status : Run.Status.FAILED;
  }

  /** The values that fits and answers may use: none if it is excluded. */
  public Map<String, Double> outputs() {
    return excluded ? Map.of() : outputs;
  }

  /** The values in the journal: those that the simulator or a table gave. */
  public Map<String, Double> given() {
    return given;
  }

  /** Those of them that are curves, at the run's own positions. Each stands there as its mean. */
  public Map<String, Curve> givenCurves() {
    return givenCurves;
  }

  /** Its curves on the study's grids, usable or not. */
  public Map<String, Curve> curves() {
    return curves;
  }

  /** The given values and the formulas' values, usable or not. */
  public Map<String, Double> recorded() {
    return recorded;
  }

  /** The values that it gave before any correction. */
  public Map<String, Double> firstOutputs() {
    return corrected ? firstOutputs : given;
  }

  /** Whether the user has replaced its result. */
  public boolean corrected() {
    return corrected;
  }

  public boolean excluded() {
    return excluded;
  }

  /** Whether the row that it was imported from last said that it is excluded. */
  public boolean excludedInTable() {
    return excludedInTable;
  }

  /** The attempts that have ended and been charged. */
  public int paidAttempts() {
    return paidAttempts;
  }

  public double cost() {
    return cost;
  }

  public double seconds() {
    return seconds;
  }

  /** Why it failed or, while it is pending, why it waits. */
  public String message() {
    return misfit.isEmpty() ? message : misfit;
  }

  public boolean started() {
    return started;
  }

  /** Ended runs as extensions see them. */
  public static List<Run> views(List<RunRecord> ended, Domain domain) {
    return ended.stream().map(run -> run.view(domain, 0)).toList();
  }

  /** The run as extensions see it. While it is pending, its next attempt adds to its cost. */
  public Run view(Domain domain, double nextCost) {
    boolean pending = status == Run.Status.PENDING;
    return new Run(
        id,
        step,
        purpose,
        new Site(domain.toScaled(inputs), level),
        inputs(),
        pending || !outputs().isEmpty() ? status : Run.Status.FAILED,
        outputs(),
        cost + (pending ? nextCost : 0),
        seconds,
        pending ? "" : whyUnused(),
        excluded,
        usableCurves());
  }

  private Map<String, Curve> usableCurves() {
    Map<String, Curve> usable = new LinkedHashMap<>(curves);
    usable.keySet().retainAll(outputs().keySet());
    return Collections.unmodifiableMap(usable);
  }

  private String whyUnused() {
    if (excluded) {
      return "excluded by the user";
    }
    return status() == Run.Status.OK && outputs.isEmpty()
        ? recorded.values().stream().anyMatch(OutputRules::tooLarge)
            ? "its values are too large to fit"
            : "it has no value that can be fitted"
        : message();
  }

  /** The time of its last attempt. */
  double lastSeconds() {
    return lastSeconds;
  }

  void mark(boolean started, String reason) {
    this.started = started;
    this.message = reason;
  }

  void charge(double moreCost, double moreSeconds) {
    paidAttempts++;
    cost += moreCost;
    seconds += moreSeconds;
    lastSeconds = moreSeconds;
  }

  /** A result that repeats a curve's mean, and gives no other curve, keeps the one that it had. */
  void conclude(Tree result, Map<String, Curve> more) {
    given = Collections.unmodifiableMap(result.tree("outputs").numbersByName());
    Map<String, Curve> kept = new LinkedHashMap<>(givenCurves);
    kept.entrySet()
        .removeIf(old -> old.getValue().mean() != given.getOrDefault(old.getKey(), Double.NaN));
    kept.putAll(more);
    givenCurves = kept.isEmpty() ? Map.of() : Collections.unmodifiableMap(kept);
    if (result.has("first")) {
      firstOutputs = result.tree("first").numbersByName();
    }
    if (result.has("inputs")) {
      inputs = result.numbers("inputs");
    }
    status = given.isEmpty() ? Run.Status.FAILED : Run.Status.OK;
    message = result.text("message");
    derive();
  }

  void move(Tree site) {
    inputs = site.numbers("inputs");
    derive();
  }

  /** From now on these rules hold, which differ from the last in these outputs. */
  void follow(OutputRules next, Set<String> changed) {
    rules = next;
    if (!proposal.isEmpty() && !changed.isEmpty()) {
      outdated = new HashSet<>(outdated);
      outdated.addAll(changed);
    }
    derive();
  }

  void place(Grids next) {
    grids = next;
    derive();
  }

  private void derive() {
    Map<String, Double> values = new LinkedHashMap<>(given);
    try {
      curves = grids.place(given, givenCurves);
      misfit = "";
    } catch (IllegalArgumentException e) {
      curves = Map.of();
      misfit = String.valueOf(e.getMessage());
      values.clear();
    }
    values.keySet().removeIf(name -> givenCurves.containsKey(name) && !curves.containsKey(name));
    curves.forEach((name, curve) -> values.put(name, curve.mean()));
    recorded =
        Collections.unmodifiableMap(
            rules
                .formulas()
                .complete(
                    inputs, givenCurves.isEmpty() && misfit.isEmpty() ? given : values, curves));
    outputs = Collections.unmodifiableMap(rules.usable(recorded, curves));
  }

  void correct(Tree correction) {
    firstOutputs = firstOutputs();
    corrected = true;
    conclude(correction, Events.curves(correction, Map.of()));
    cost = correction.number("cost");
    double earlierAttempts = seconds - lastSeconds;
    seconds = correction.number("seconds");
    lastSeconds = seconds < earlierAttempts ? seconds : seconds - earlierAttempts;
  }

  void exclude(boolean excluded, boolean byTable) {
    this.excluded = excluded;
    excludedInTable = byTable ? excluded : excludedInTable;
  }
}
