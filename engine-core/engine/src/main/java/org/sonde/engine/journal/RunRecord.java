package org.sonde.engine.journal;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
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
  private Map<String, Double> given = Map.of();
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

  RunRecord(Tree site, int step, Run.Purpose purpose, OutputRules rules) {
    this.rules = rules;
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
    return status;
  }

  /** The values that fits and answers may use: none if it is excluded. */
  public Map<String, Double> outputs() {
    return excluded ? Map.of() : outputs;
  }

  /** The values in the journal: those that the simulator or a table gave. */
  public Map<String, Double> given() {
    return given;
  }

  /** Those and the formulas' values, usable or not. */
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
    return message;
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
        excluded);
  }

  private String whyUnused() {
    if (excluded) {
      return "excluded by the user";
    }
    return status == Run.Status.OK && outputs.isEmpty()
        ? recorded.values().stream().anyMatch(OutputRules::tooLarge)
            ? "its values are too large to fit"
            : "it has no value that can be fitted"
        : message;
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

  void conclude(Tree result) {
    given = Collections.unmodifiableMap(result.tree("outputs").numbersByName());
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

  private void derive() {
    recorded = Collections.unmodifiableMap(rules.formulas().complete(inputs, given));
    outputs = Collections.unmodifiableMap(rules.usable(recorded));
  }

  void correct(Tree correction) {
    firstOutputs = firstOutputs();
    corrected = true;
    conclude(correction);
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
