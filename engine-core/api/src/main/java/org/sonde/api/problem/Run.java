package org.sonde.api.problem;

import java.util.Map;
import java.util.Optional;

/**
 * One call of the simulator, or one imported row.
 *
 * @param id its number in the study, from 1
 * @param step the index of the step that proposed it; -1 if it was imported, or added by the user
 * @param inputs the site's point in the user's units
 * @param outputs by name; an output that the run did not give as a finite number is absent
 * @param cost what it was charged, or is expected to be while it is pending
 * @param message why it failed; otherwise empty
 * @param excluded whether the user has set it aside. It then shows as failed, so that its site
 *     stays taken, but says nothing about where runs fail.
 * @param curves the outputs that are curves, each on the study's grid for it. Among the outputs,
 *     such a one stands as the mean of its values.
 */
public record Run(
    int id,
    int step,
    Purpose purpose,
    Site site,
    double[] inputs,
    Status status,
    Map<String, Double> outputs,
    double cost,
    double seconds,
    String message,
    boolean excluded,
    Map<String, Curve> curves) {

  /** A run without curves. */
  public Run(
      int id,
      int step,
      Purpose purpose,
      Site site,
      double[] inputs,
      Status status,
      Map<String, Double> outputs,
      double cost,
      double seconds,
      String message,
      boolean excluded) {
    this(
        id, step, purpose, site, inputs, status, outputs, cost, seconds, message, excluded,
        Map.of());
  }

  /** A run that is not excluded. */
  public Run(
      int id,
      int step,
      Purpose purpose,
      Site site,
      double[] inputs,
      Status status,
      Map<String, Double> outputs,
      double cost,
      double seconds,
      String message) {
    this(id, step, purpose, site, inputs, status, outputs, cost, seconds, message, false);
  }

  /** Its value of an output; NaN if it gave none. */
  public double value(String output) {
    return outputs.getOrDefault(output, Double.NaN);
  }

  /** Its curve of an output; empty if it gave none, or that output is a number. */
  public Optional<Curve> curve(String output) {
    return Optional.ofNullable(curves.get(output));
  }

  /** Why a run exists. */
  public enum Purpose {
    /** Paid from the budget, and fitted. */
    TRAINING,
    /** Read from a table, and fitted. */
    IMPORTED,
    /** Outside the budget, and never fitted. */
    VALIDATION
  }

  /** How far a run has come. */
  public enum Status {
    PENDING,
    OK,
    FAILED
  }
}
