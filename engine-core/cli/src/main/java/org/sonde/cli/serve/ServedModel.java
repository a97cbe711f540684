package org.sonde.cli.serve;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sonde.api.model.CurvePrediction;
import org.sonde.api.model.Prediction;
import org.sonde.engine.emulator.Emulator;
import org.sonde.engine.text.Tree;
import org.sonde.engine.text.Words;

/**
 * Answers the protocol's requests. It takes one vector, the inputs, and gives two: the means and
 * the standard deviations.
 */
record ServedModel(String name, Emulator emulator) {
  static final List<String> POSTED =
      List.of(
          "/ModelInfo",
          "/InputSizes",
          "/OutputSizes",
          "/Evaluate",
          "/Gradient",
          "/ApplyJacobian",
          "/ApplyHessian");

  Tree info() {
    // Clients compare the version with 1.0, and some insist on its point.
    return new Tree().with("protocolVersion", new BigDecimal("1.0")).with("models", List.of(name));
  }

  Tree answer(String path, Tree request) {
    if (!(request.entries().get("name") instanceof String asked)) {
      throw ProtocolError.invalidInput("the request needs a 'name'");
    } else if (!asked.equals(name)) {
      throw new ProtocolError(
          400,
          "ModelNotFound",
          "no model is named " + Words.quote(asked) + "; this server has " + Words.quote(name));
    }
    return switch (path) {
      case "/ModelInfo" ->
          new Tree()
              .with(
                  "support",
                  new Tree()
                      .with("Evaluate", true)
                      .with("Gradient", true)
                      .with("ApplyJacobian", true)
                      .with("ApplyHessian", false));
      case "/InputSizes" -> new Tree().with("inputSizes", List.of(dimension()));
      case "/OutputSizes" -> new Tree().with("outputSizes", List.of(outputs(), outputs()));
      case "/Evaluate" -> new Tree().with("output", evaluate(point(request)));
      case "/Gradient" -> {
        double[] weights = vector(request.entries().get("sens"), "sens", outputs());
        double[][] jacobian = jacobian(request);
        yield product(dimension(), weights, (k, j) -> jacobian[j][k]);
      }
      case "/ApplyJacobian" -> {
        double[] direction = vector(request.entries().get("vec"), "vec", dimension());
        double[][] jacobian = jacobian(request);
        yield product(outputs(), direction, (j, k) -> jacobian[j][k]);
      }
      default -> throw new ProtocolError(400, "UnsupportedFeature", "this model has no Hessian");
    };
  }

  private List<double[]> evaluate(double[] point) {
    List<Prediction> predictions =
        emulator.outputs().stream().map(output -> valuesOf(output, point)).toList();
    return List.of(
        finite(
            predictions.stream()
                .flatMapToDouble(prediction -> Arrays.stream(prediction.means()))
                .toArray()),
        finite(
            predictions.stream()
                .flatMapToDouble(prediction -> Arrays.stream(prediction.variances()))
                .map(Math::sqrt)
                .toArray()));
  }

  /** One entry for a number, and one for each position of a curve. */
  private Prediction valuesOf(String output, double[] point) {
    double[][] points = {point};
    if (!emulator.grids().containsKey(output)) {
      return emulator.predict(output, points);
    }
    CurvePrediction curve = emulator.curves(output, points).get(0);
    return new Prediction(curve.means(), curve.variances());
  }

  /** A row for each value: the gradient of its mean, or of its standard deviation. */
  private double[][] jacobian(Tree request) {
    index(request, "inWrt", 1);
    boolean ofMeans = index(request, "outWrt", 2) == 0;
    double[] point = point(request);
    return emulator.outputs().stream()
        .flatMap(output -> emulator.slopes(output, point).stream())
        .map(
            slope ->
                ofMeans
                    ? slope.meanGradient()
                    : Arrays.stream(slope.varianceGradient())
                        .map(
                            rate ->
                                slope.variance() > 0 ? rate / (2 * Math.sqrt(slope.variance())) : 0)
                        .toArray())
        .toArray(double[][]::new);
  }

  private static Tree product(
      int rows, double[] vector, ToDoubleBiFunction<Integer, Integer> matrix) {
    return new Tree()
        .with(
            "output",
            finite(
                IntStream.range(0, rows)
                    .mapToDouble(
                        row ->
                            IntStream.range(0, vector.length)
                                .mapToDouble(
                                    column -> matrix.applyAsDouble(row, column) * vector[column])
                                .sum())
                    .toArray()));
  }

  private double[] point(Tree request) {
    if (!(request.entries().get("input") instanceof List<?> vectors) || vectors.size() != 1) {
      throw ProtocolError.invalidInput("'input' must be a list that holds one list of numbers");
    }
    double[] point = vector(vectors.get(0), "input", dimension());
    if (!Arrays.stream(emulator.problem().domain().toScaled(point)).allMatch(Double::isFinite)) {
      throw ProtocolError.invalidInput(
          "an input is too large, has a log scale and is not above 0, or is a choice and is not a place in its list, from 0");
    }
    return point;
  }

  private static double[] vector(@Nullable Object value, String key, int size) {
    if (value instanceof List<?> items
        && items.size() == size
        && items.stream()
            .allMatch(
                item -> item instanceof Number number && Double.isFinite(number.doubleValue()))) {
      return Tree.toNumbers(items);
    }
    throw ProtocolError.invalidInput(
        "'" + key + "' must hold " + Words.count(size, "finite number"));
  }

  private static int index(Tree request, String key, int count) {
    if (request.entries().get(key) instanceof Integer index && index >= 0 && index < count) {
      return index;
    }
    throw ProtocolError.invalidInput(
        "'" + key + "' must be a whole number from 0 to " + (count - 1));
  }

  private static double[] finite(double[] values) {
    if (!Arrays.stream(values).allMatch(Double::isFinite)) {
      throw new ProtocolError(
          500, "InvalidOutput", "the emulator has no finite answer at this point");
    }
    return values;
  }

  private int dimension() {
    return emulator.problem().domain().dimension();
  }

  private int outputs() {
    return emulator.outputs().size()
        + emulator.grids().values().stream().mapToInt(grid -> grid.length - 1).sum();
  }
}
