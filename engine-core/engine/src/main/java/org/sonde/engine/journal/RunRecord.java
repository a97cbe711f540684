package org.sonde.engine.journal;

import java.util.Collections;
import java.util.Map;
import org.sonde.api.problem.Domain;
import org.sonde.api.problem.Run;
import org.sonde.api.problem.Site;
import org.sonde.engine.text.Tree;

/** What the journal says about one run, in the user's units. Only the ledger changes it. */
public final class RunRecord {
  private final int id;
  private final int step;
  private final Run.Purpose purpose;
  private final int level;
  private final double[] inputs;
  private Run.Status status = Run.Status.PENDING;
  private Map<String, Double> outputs = Map.of();
  private int paidAttempts;
  private double cost;
  private double seconds;
  private String message = "";
  private boolean started;

  RunRecord(Tree site, int step, Run.Purpose purpose) {
    this.id = site.integer("run");
    this.step = step;
    this.purpose = purpose;
    this.level = site.integer("level");
    this.inputs = site.numbers("inputs");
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

  public Run.Status status() {
    return status;
  }

  public Map<String, Double> outputs() {
    return outputs;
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

  /** The run as extensions see it. While it is pending, its next attempt adds to its cost. */
  public Run view(Domain domain, double nextCost) {
    boolean pending = status == Run.Status.PENDING;
    return new Run(
        id,
        step,
        purpose,
        new Site(domain.toScaled(inputs), level),
        inputs(),
        status,
        outputs,
        cost + (pending ? nextCost : 0),
        seconds,
        pending ? "" : message);
  }

  void mark(boolean started, String reason) {
    this.started = started;
    this.message = reason;
  }

  void charge(double moreCost, double moreSeconds) {
    paidAttempts++;
    cost += moreCost;
    seconds += moreSeconds;
  }

  void conclude(Tree result) {
    outputs = Collections.unmodifiableMap(result.tree("outputs").numbersByName());
    status = outputs.isEmpty() ? Run.Status.FAILED : Run.Status.OK;
    message = result.text("message");
  }
}
