package org.sonde.engine.compare;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import org.sonde.api.BadInputException;
import org.sonde.api.Either;
import org.sonde.api.problem.Level;
import org.sonde.api.problem.Problem;
import org.sonde.engine.Engine;
import org.sonde.engine.binding.Bound;
import org.sonde.engine.binding.Faults;
import org.sonde.engine.binding.Section;
import org.sonde.engine.table.RunTable;
import org.sonde.engine.text.Words;
import org.sonde.engine.workflow.Simulation;
import org.sonde.engine.workflow.Workflow;
import org.sonde.engine.yaml.Assignment;
import org.sonde.engine.yaml.Node;

/** Reads one problem of a compare file, and checks the workflow of each of its variants. */
final class ContestReader {
  private static final int USUAL_POINTS = 1024;
  private static final int MOST_CURVE_POINTS = 1000;
  private static final String ONLY_LEVELS = "only-levels";

  private final Engine engine;
  private final Path path;
  private final Section keys;
  private final Faults faults;

  ContestReader(Engine engine, Path path, Section keys, Faults faults) {
    this.engine = engine;
    this.path = path;
    this.keys = keys;
    this.faults = faults;
  }

  Contest read(
      String name, Map<String, Node> variants, List<Assignment> shared, List<Assignment> last) {
    Optional<Integer> points = keys.read("points").map(Bound::get);
    Optional<Path> against = keys.read("against").map(Bound::get);
    Optional<String> output = keys.read("output").map(Bound::get);
    Optional<Double> optimum = keys.read("optimum").map(Bound::get);
    Optional<Either<Integer, List<Double>>> curve = keys.read("curve").map(Bound::get);
    List<String> figures = keys.read("figures").<List<String>>map(Bound::get).orElse(List.of());
    Recipe base = base().with(shared).with(changes(keys.node().child("set"))).with(last);
    Recipe truth = base.with(changes(keys.node().child("truth")));
    faults.raise();

    Simulation simulation = truth.simulation();
    Problem problem = simulation.problem();
    if (simulation.simulators().isEmpty() || simulation.manual()) {
      keys.reject("workflow", "a comparison needs a simulator that Sonde can run");
    }
    String judged = output.orElse(problem.goal().output());
    if (!problem.outputs().contains(judged)) {
      keys.reject(
          "output",
          "there is no output "
              + Words.quote(judged)
              + "; "
              + Words.suggest(judged, problem.outputs()));
    }
    if (optimum.isPresent() && !problem.goal().optimises()) {
      keys.reject("optimum", "it needs a workflow whose goal is to minimize or maximize");
    }
    List<Double> costs = curve.map(given -> costs(given, problem)).orElse(List.of());
    faults.raise();

    Map<String, Recipe> recipes = new LinkedHashMap<>();
    variants.forEach(
        (variant, node) -> {
          try {
            recipes.put(variant, variant(base, node, problem, !figures.isEmpty()));
          } catch (BadInputException e) {
            faults.add(
                node.place(),
                "the variant "
                    + Words.quote(variant)
                    + " cannot run on "
                    + Words.quote(name)
                    + ":\n  "
                    + String.valueOf(e.getMessage()).replace("\n", "\n  "));
          }
        });
    faults.raise();
    return new Contest(
        name,
        recipes,
        truth,
        points.orElse(problem.goal().optimises() ? 0 : USUAL_POINTS),
        against,
        problem.goal(),
        judged,
        optimum,
        costs,
        figures);
  }

  /** A mapping from dotted keys to values, as changes. */
  List<Assignment> changes(Optional<Node> written) {
    List<Assignment> changes = new ArrayList<>();
    if (written.orElse(null) instanceof Node.Mapping mapping) {
      mapping
          .entries()
          .forEach(
              (key, entry) ->
                  changes.add(new Assignment(List.of(key.split("\\.", -1)), entry.value())));
    } else {
      written
          .filter(node -> !node.isNull())
          .ifPresent(
              node ->
                  faults.add(
                      node.place(), "expected a mapping of changes, such as {budget.runs: 80}"));
    }
    return changes;
  }

  private Recipe base() {
    if (keys.node().child("workflow").orElse(null) instanceof Node.Mapping inline) {
      return new Recipe(engine, path, List.of(new Assignment(List.of(), inline)));
    }
    Optional<Path> file =
        keys.read("workflow").<Either<Path, Object>>map(Bound::get).flatMap(Either::first);
    if (file.isEmpty()) {
      keys.reject("workflow", "give a workflow's path, or write the workflow out under this key");
    }
    return new Recipe(engine, file.orElse(path), List.of());
  }

  private Recipe variant(Recipe base, Node written, Problem problem, boolean analyses) {
    Recipe levelled =
        written.child(ONLY_LEVELS).map(wanted -> onlyLevels(base, wanted)).orElse(base);
    Recipe recipe =
        levelled.with(
            changes(
                Optional.of(
                    written instanceof Node.Mapping mapping
                        ? mapping.without(ONLY_LEVELS)
                        : written)));
    Workflow workflow = recipe.workflow();
    if (!RunTable.inputNames(workflow.problem()).equals(RunTable.inputNames(problem))
        || !workflow.problem().outputs().containsAll(problem.outputs())) {
      throw new BadInputException(
          "it has other inputs or outputs; list it under 'problems' instead");
    }
    int kept = workflow.steps().size();
    while (!analyses && kept > 0 && !workflow.steps().get(kept - 1).simulates()) {
      kept--;
    }
    return recipe.with("pipeline", workflow.filled().list("pipeline").subList(0, kept));
  }

  private static Recipe onlyLevels(Recipe base, Node wanted) {
    Simulation simulation = base.simulation();
    List<String> names = simulation.problem().levels().stream().map(Level::name).toList();
    Set<String> kept = new HashSet<>();
    for (Node item : wanted instanceof Node.Sequence list ? list.items() : List.of(wanted)) {
      String name = item instanceof Node.Scalar scalar ? scalar.text() : "";
      if (!names.contains(name) && !name.equals("top")) {
        throw new BadInputException(
            item.place()
                + ": no level is named "
                + Words.quote(name)
                + "; "
                + Words.suggest(name, names));
      }
      kept.add(names.contains(name) ? name : names.get(names.size() - 1));
    }
    return kept.size() == names.size()
        ? base
        : base.with(
            "levels",
            simulation.filled().trees("levels").stream()
                .filter(level -> kept.contains(level.text("name")))
                .toList());
  }

  private List<Double> costs(Either<Integer, List<Double>> curve, Problem problem) {
    int count = curve.first().orElseGet(() -> curve.second().orElseThrow().size());
    OptionalDouble top = problem.levels().get(problem.topLevel()).cost();
    Optional<Double> whole =
        problem
            .budget()
            .cost()
            .or(
                () ->
                    problem
                        .budget()
                        .runs()
                        .filter(runs -> top.isPresent())
                        .map(runs -> runs * top.orElseThrow()));
    if (count > MOST_CURVE_POINTS) {
      keys.reject("curve", "the limit is " + MOST_CURVE_POINTS + " costs");
    } else if (curve.second().isPresent()) {
      return curve.second().get().stream().sorted().distinct().toList();
    } else if (whole.isPresent()) {
      return IntStream.rangeClosed(1, count).mapToObj(i -> whole.get() * i / count).toList();
    } else {
      keys.reject("curve", "this budget has no known cost to divide; list the costs");
    }
    return List.of();
  }
}
