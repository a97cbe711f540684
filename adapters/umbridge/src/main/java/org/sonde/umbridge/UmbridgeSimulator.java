package org.sonde.umbridge;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sonde.api.BadInputException;
import org.sonde.api.problem.Curve;
import org.sonde.api.problem.Grid;
import org.sonde.api.problem.Output;
import org.sonde.api.problem.Problem;
import org.sonde.api.simulation.DirectSimulator;
import org.sonde.api.simulation.Request;
import org.sonde.api.simulation.RunFailure;

/** Evaluates a model, after checking once that it fits the workflow. */
final class UmbridgeSimulator implements DirectSimulator {
  /** The widths are how many values each of the workflow's outputs takes. */
  private record Model(
      String name, List<Integer> inputSizes, int outputCount, List<Integer> widths) {}

  private final Server server;
  private final UmbridgeFactory.Options options;
  private final Problem problem;
  private @Nullable Model model;

  UmbridgeSimulator(Server server, UmbridgeFactory.Options options, Problem problem) {
    this.server = server;
    this.options = options;
    this.problem = problem;
  }

  @Override
  public List<String> outputs() {
    return List.of();
  }

  @Override
  public Set<String> adjustable() {
    return Set.of("url", "timeout");
  }

  @Override
  public boolean mayQueue() {
    return true;
  }

  @Override
  public Map<String, Double> simulate(Request request) throws RunFailure, InterruptedException {
    Model known = model();
    List<Double> values = List.copyOf(request.inputs().values());
    List<List<Double>> vectors = new ArrayList<>();
    int used = 0;
    for (int size : known.inputSizes()) {
      vectors.add(values.subList(used, used + size));
      used += size;
    }
    List<String> output =
        field(
            server.call(
                "/Evaluate",
                Map.of("name", known.name(), "input", vectors, "config", options.config())),
            "output");
    if (output.size() != known.outputCount()) {
      throw new RunFailure(
          "the server gave "
              + output.size()
              + " values where it had announced "
              + known.outputCount());
    }
    Map<String, Double> results = new LinkedHashMap<>();
    for (int i = 0; i < known.widths().size(); i++) {
      Output own = problem.declarations().get(i);
      Optional<double[]> grid = own.grid().flatMap(Grid::positions);
      for (int j = 0; j < known.widths().get(i); j++) {
        String name =
            own.grid().isEmpty()
                ? own.name()
                : Curve.entry(own.name(), grid.isPresent() ? grid.get()[j] : j + 1);
        results.put(name, number(output.get(results.size())));
      }
    }
    return results;
  }

  /** A number takes one value. A curve takes as many as its grid has, or the rest of a vector. */
  private List<Integer> widths(List<Integer> vectors) {
    List<Integer> widths = new ArrayList<>();
    for (Output output : problem.declarations()) {
      int rest =
          IntStream.rangeClosed(1, vectors.size())
              .map(count -> sum(vectors.subList(0, count)) - sum(widths))
              .filter(left -> left > 0)
              .findFirst()
              .orElse(1);
      widths.add(
          output
              .grid()
              .map(grid -> grid.positions().map(all -> all.length).orElse(rest))
              .orElse(1));
    }
    return widths;
  }

  private synchronized Model model() throws InterruptedException {
    if (model == null) {
      try {
        model = handshake();
      } catch (RunFailure | NumberFormatException e) {
        throw mismatch("does not answer as UM-Bridge 1.0 should: " + e.getMessage());
      }
    }
    return model;
  }

  private Model handshake() throws RunFailure, InterruptedException {
    Map<String, List<String>> info = server.call("/Info", null);
    List<String> models = field(info, "models");
    if (field(info, "protocolVersion").stream().noneMatch(version -> number(version) == 1)) {
      throw mismatch("speaks protocol version " + field(info, "protocolVersion") + ", not 1.0");
    } else if (options.model().isPresent()
        ? !models.contains(options.model().get())
        : models.size() != 1) {
      throw mismatch(
          options
                  .model()
                  .map(name -> "has no model '" + name + "'")
                  .orElse("does not have exactly one model")
              + "; set 'model' to one of "
              + models);
    }
    String name = options.model().orElseGet(() -> models.get(0));
    if (!field(server.call("/ModelInfo", Map.of("name", name)), "support.Evaluate")
        .contains("true")) {
      throw mismatch("cannot evaluate the model '" + name + "'");
    }
    List<Integer> inputs = sizes(name, "/InputSizes", "inputSizes");
    List<Integer> outputs = sizes(name, "/OutputSizes", "outputSizes");
    List<Integer> widths = widths(outputs);
    if (sum(inputs) != problem.domain().dimension()) {
      throw mismatch(
          "takes inputs of sizes "
              + inputs
              + ", but the workflow has "
              + problem.domain().dimension()
              + " inputs");
    } else if (IntStream.rangeClosed(1, outputs.size())
        .noneMatch(count -> sum(outputs.subList(0, count)) == sum(widths))) {
      throw mismatch(
          "gives outputs of sizes "
              + outputs
              + ", but the workflow names "
              + sum(widths)
              + "; name every value of its first vectors, or make one a curve with 'along'");
    }
    return new Model(name, inputs, sum(outputs), widths);
  }

  private List<Integer> sizes(String name, String path, String key)
      throws RunFailure, InterruptedException {
    return field(server.call(path, Map.of("name", name, "config", options.config())), key).stream()
        .map(Integer::parseUnsignedInt)
        .toList();
  }

  private BadInputException mismatch(String what) {
    return new BadInputException("the server at " + server.url() + " " + what);
  }

  private static List<String> field(Map<String, List<String>> reply, String key) {
    return reply.getOrDefault(key, List.of());
  }

  private static int sum(List<Integer> sizes) {
    return sizes.stream().mapToInt(Integer::intValue).sum();
  }

  /** The C++ server writes null for NaN. */
  private static double number(String text) {
    try {
      return Double.parseDouble(text);
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }
}
