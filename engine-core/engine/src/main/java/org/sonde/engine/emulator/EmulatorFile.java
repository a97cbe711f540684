package org.sonde.engine.emulator;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.sonde.api.BadInputException;
import org.sonde.api.model.Parameters;
import org.sonde.api.problem.Curve;
import org.sonde.engine.journal.Ledger;
import org.sonde.engine.text.Json;
import org.sonde.engine.text.TextFiles;
import org.sonde.engine.text.Tree;
import org.sonde.engine.workflow.ProblemReader;

/**
 * The content of {@code emulator.json}: all that {@code Surrogate.condition} needs, and no code.
 *
 * @param problem the workflow's keys that describe the problem
 * @param surrogate the surrogate's filled-in options
 * @param pipeline the filled-in steps, for their acquisition
 * @param models by output
 */
public record EmulatorFile(
    String name,
    long seed,
    Tree problem,
    Tree surrogate,
    List<Tree> pipeline,
    Map<String, Model> models) {
  public static final String FILE = "emulator.json";

  private static final String FORMAT = "sonde-emulator";

  /** Version 2 adds curves. A file without any is still of version 1. */
  private static final int VERSION = 2;

  /** One output's runs, in the user's units, and the parameters learned from them. */
  public record Model(
      List<double[]> inputs,
      int[] levels,
      double[] values,
      Parameters parameters,
      List<Curve> curves) {}

  /** The emulator of a study with this filled-in workflow. */
  public static EmulatorFile of(Tree workflow, Map<String, Model> models) {
    Tree problem = new Tree();
    ProblemReader.KEYS.stream()
        .filter(workflow::has)
        .forEach(key -> problem.with(key, workflow.get(key)));
    if (problem.entries().get("levels") instanceof List) {
      problem.with(
          "levels",
          problem.trees("levels").stream()
              .map(
                  level ->
                      new Tree().with("name", level.get("name")).with("cost", level.get("cost")))
              .toList());
    }
    return new EmulatorFile(
        workflow.text("name"),
        workflow.wholeNumber("seed"),
        problem,
        workflow.tree("surrogate"),
        workflow.trees("pipeline"),
        models);
  }

  static EmulatorFile read(Path file) {
    try {
      Tree root = Json.read(Files.readAllBytes(file));
      if (!FORMAT.equals(root.entries().get("format"))) {
        throw new IllegalArgumentException("its 'format' is not " + FORMAT);
      } else if (root.integer("version") > VERSION) {
        throw new BadInputException(
            file
                + ": it has version "
                + root.integer("version")
                + ", from a later Sonde; upgrade to open it");
      }
      Map<String, Model> models = new LinkedHashMap<>();
      root.tree("models")
          .entries()
          .forEach(
              (output, stored) -> {
                Tree model = Tree.of(stored);
                models.put(
                    output,
                    new Model(
                        model.list("inputs").stream().map(Tree::toNumbers).toList(),
                        Arrays.stream(model.numbers("levels"))
                            .mapToInt(level -> (int) level)
                            .toArray(),
                        model.numbers("values"),
                        Ledger.parameters(model.tree("parameters")),
                        curves(model)));
              });
      long seed = root.get("seed") instanceof Number number ? number.longValue() : 1;
      return new EmulatorFile(
          root.text("name"),
          seed,
          root.tree("problem"),
          root.tree("surrogate"),
          root.trees("pipeline"),
          models);
    } catch (IOException e) {
      throw TextFiles.unreadable(file, e);
    } catch (IllegalArgumentException e) {
      throw damaged(file, e);
    }
  }

  private static List<Curve> curves(Tree model) {
    if (!model.has("curves")) {
      return List.of();
    }
    double[] grid = model.numbers("grid");
    return model.list("curves").stream().map(row -> new Curve(grid, Tree.toNumbers(row))).toList();
  }

  static BadInputException damaged(Path file, RuntimeException cause) {
    return new BadInputException(
        file
            + ": not a sound Sonde emulator: "
            + cause.getMessage()
            + ". Give a study's folder or its "
            + FILE
            + "; 'sonde run' rebuilds that file.",
        cause);
  }

  /** Hands over the file's text in parts, since curves can make it long. */
  public void write(Consumer<String> parts) {
    Tree stored = new Tree();
    models.forEach(
        (output, model) ->
            stored.with(
                output,
                new Tree()
                    .with("parameters", model.parameters().values())
                    .with("inputs", model.inputs())
                    .with("levels", Arrays.stream(model.levels()).boxed().toList())
                    .with("values", model.values())));
    models.forEach(
        (output, model) -> {
          if (!model.curves().isEmpty()) {
            stored
                .tree(output)
                .with("grid", model.curves().get(0).grid())
                .with("curves", model.curves().stream().map(Curve::values).toList());
          }
        });
    boolean curves = models.values().stream().anyMatch(model -> !model.curves().isEmpty());
    Json.line(
        new Tree()
            .with("format", FORMAT)
            .with("version", curves ? VERSION : 1)
            .with("name", name)
            .with("seed", seed)
            .with("problem", problem)
            .with("surrogate", surrogate)
            .with("pipeline", pipeline)
            .with("models", stored),
        parts);
    parts.accept("\n");
  }
}
