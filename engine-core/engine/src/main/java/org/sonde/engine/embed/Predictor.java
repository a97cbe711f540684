package org.sonde.engine.embed;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.sonde.api.BadInputException;
import org.sonde.api.model.CurvePrediction;
import org.sonde.api.model.Prediction;
import org.sonde.api.model.Slope;
import org.sonde.api.problem.Input;
import org.sonde.api.problem.Output;
import org.sonde.engine.emulator.Emulator;
import org.sonde.engine.table.RunTable;
import org.sonde.engine.text.Words;

/** A saved emulator. It is thread-safe, and takes and gives values in the user's units. */
public final class Predictor {
  private final Emulator emulator;

  Predictor(Emulator emulator) {
    this.emulator = emulator;
  }

  /** The inputs, in the order in which a point lists them. */
  public List<Input> inputs() {
    return emulator.problem().domain().inputs();
  }

  /** The outputs that it predicts. */
  public List<String> outputs() {
    return emulator.outputs();
  }

  /** An output's unit, scale and formula. */
  public Output output(String name) {
    check(name);
    return emulator.problem().output(name);
  }

  /** What to know before trusting it, as whole sentences. */
  public List<String> warnings() {
    return emulator.warnings();
  }

  /** Means and variances at the top level, without observation noise. */
  public Prediction predict(String output, double[]... points) {
    check(output, points);
    requireCurve(output, false);
    return emulator.predict(output, points);
  }

  /** The positions of an output that is a curve; empty for a number. */
  public Optional<double[]> grid(String output) {
    check(output);
    return Optional.ofNullable(emulator.grids().get(output)).map(double[]::clone);
  }

  /** A curve at each point, on its grid. */
  public List<CurvePrediction> curves(String output, double[]... points) {
    check(output, points);
    requireCurve(output, true);
    return emulator.curves(output, points);
  }

  /** The prediction at one point, with its gradients. */
  public Slope slope(String output, double... point) {
    check(output, point);
    requireCurve(output, false);
    return emulator.slope(output, point);
  }

  private void requireCurve(String output, boolean wanted) {
    if (emulator.grids().containsKey(output) != wanted) {
      throw new BadInputException(
          Words.quote(output)
              + (wanted ? " is a number; call predict" : " is a curve; call curves"));
    }
  }

  private void check(String output, double[]... points) {
    if (!outputs().contains(output)) {
      throw new BadInputException(
          "the emulator has no output "
              + Words.quote(output)
              + "; "
              + Words.suggest(output, outputs()));
    }
    for (double[] point : points) {
      if (point.length != inputs().size()
          || !Arrays.stream(emulator.problem().domain().toScaled(point))
              .allMatch(Double::isFinite)) {
        throw new BadInputException(
            Arrays.toString(point)
                + " is not a point; give a finite value for each of "
                + RunTable.inputNames(emulator.problem())
                + ", above 0 on a log scale, and for a choice its place in the list, from 0");
      }
    }
  }
}
