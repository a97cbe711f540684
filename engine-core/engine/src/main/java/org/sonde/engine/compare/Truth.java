package org.sonde.engine.compare;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sonde.api.BadInputException;
import org.sonde.api.model.CurvePosterior;
import org.sonde.api.model.CurvePrediction;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Prediction;
import org.sonde.api.problem.Curve;
import org.sonde.api.problem.Domain;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;
import org.sonde.engine.study.Observer;
import org.sonde.engine.table.RunTable;
import org.sonde.engine.text.Words;
import org.sonde.engine.workflow.Simulation;
import org.sonde.numerics.Normal;

/**
 * The true values that judge every emulator of one problem.
 *
 * @param inputs in the user's units
 * @param curves one for each value, if the output is a curve
 * @param noisy whether the simulator gave two values at one point
 */
record Truth(double[][] inputs, double[] values, List<Curve> curves, boolean noisy) {
  /**
   * An error of this many ulps counts as inside the band, so that exact predictions with no
   * variance are covered.
   */
  private static final int ROUNDING_ULPS = 16;

  /** Reads the problem's table, or makes whichever of its fresh runs the folder lacks. */
  static Truth of(ComparedProblem compared, Path folder, Observer observer, BooleanSupplier stop)
      throws InterruptedException {
    Simulation simulation = compared.truth().simulation();
    Problem problem = simulation.problem();
    if (compared.against().isEmpty() && compared.points() == 0) {
      return new Truth(new double[0][], new double[0], List.of(), false);
    }
    Path table =
        compared.against().isPresent()
            ? compared.against().get()
            : FreshRuns.spread(simulation, compared.points(), folder)
                .complete(compared.truth().engine().worker(), observer, stop);
    List<Run> runs =
        RunTable.runs(table, problem).stream()
            .filter(
                run ->
                    run.site().level() == problem.topLevel()
                        && run.outputs().containsKey(compared.output()))
            .toList();
    if (runs.isEmpty()) {
      throw new BadInputException(
          table
              + ": no top-level row has a value of "
              + Words.quote(compared.output())
              + "; try the simulator with 'sonde simulate'");
    }
    boolean repeats =
        compared.against().isEmpty()
            && runs.size() > 1
            && runs.get(0).site().equals(runs.get(1).site());
    List<Run> kept = runs.subList(repeats ? 1 : 0, runs.size());
    return new Truth(
        kept.stream().map(Run::inputs).toArray(double[][]::new),
        kept.stream()
            .mapToDouble(run -> run.outputs().getOrDefault(compared.output(), Double.NaN))
            .toArray(),
        kept.stream().flatMap(run -> run.curve(compared.output()).stream()).toList(),
        repeats
            && !Objects.equals(
                runs.get(0).outputs().get(compared.output()),
                runs.get(1).outputs().get(compared.output())));
  }

  boolean isEmpty() {
    return values.length == 0;
  }

  /** How well a posterior predicts these values, by metric. */
  Map<String, Double> judge(Posterior posterior, Domain domain, Criterion criterion) {
    double[][] points = Arrays.stream(inputs).map(domain::toScaled).toArray(double[][]::new);
    Optional<CurvePosterior> curve = CurvePosterior.of(posterior);
    if (curve.isPresent() == curves.isEmpty()) {
      throw new BadInputException(
          "the study and the true values disagree on whether the output is a curve");
    } else if (curve.isPresent()) {
      return judge(curve.get(), points);
    }
    Prediction prediction = posterior.predict(points);
    Map<String, Double> figures = new LinkedHashMap<>();
    criterion
        .metrics()
        .forEach((name, metric) -> figures.put(name, metric.applyAsDouble(prediction, values)));
    figures.putAll(
        errors(
            prediction,
            noisy ? posterior.noise(points) : new double[points.length],
            Math.sqrt(variance())));
    return figures;
  }

  /** Over all the true curves' values that lie on the study's grid. */
  private Map<String, Double> judge(CurvePosterior posterior, double[][] points) {
    double[] positions =
        Arrays.stream(curves.get(0).grid())
            .filter(new Curve(posterior.grid(), posterior.grid())::covers)
            .toArray();
    List<CurvePrediction> beliefs = posterior.at(positions).predict(points);
    Function<Function<CurvePrediction, double[]>, double[]> joined =
        part -> beliefs.stream().map(part).flatMapToDouble(Arrays::stream).toArray();
    double variance =
        Arrays.stream(positions)
            .map(at -> of(curves.stream().mapToDouble(curve -> curve.at(at))).variance())
            .average()
            .orElse(0);
    Truth all =
        of(curves.stream().flatMapToDouble(curve -> Arrays.stream(positions).map(curve::at)));
    return all.errors(
        new Prediction(
            joined.apply(CurvePrediction::means), joined.apply(CurvePrediction::variances)),
        noisy ? joined.apply(CurvePrediction::noise) : new double[all.values.length],
        Math.sqrt(variance));
  }

  private Truth of(DoubleStream others) {
    return new Truth(inputs, others.toArray(), List.of(), noisy);
  }

  private double variance() {
    double centre = mean(i -> values[i]);
    return mean(i -> Math.pow(values[i] - centre, 2));
  }

  private Map<String, Double> errors(Prediction prediction, double[] noise, double spread) {
    double[] means = prediction.means();
    double[] variances = prediction.variances();
    double rmse = Math.sqrt(mean(i -> Math.pow(means[i] - values[i], 2)));

    Map<String, Double> figures = new LinkedHashMap<>();
    figures.put("rmse", rmse);
    if (spread > 0) {
      figures.put("relative-rmse", rmse / spread);
    }
    figures.put(
        "coverage95",
        mean(
            i ->
                Math.abs(means[i] - values[i])
                        <= Normal.BAND_95 * Math.sqrt(variances[i] + noise[i])
                            + ROUNDING_ULPS * Math.ulp(values[i])
                    ? 1
                    : 0));
    figures.put("mean-variance", mean(i -> variances[i]));
    return figures;
  }

  private double mean(IntToDoubleFunction term) {
    return IntStream.range(0, values.length).mapToDouble(term).sum() / values.length;
  }
}
