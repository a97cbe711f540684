package org.sonde.engine.compare;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.sonde.api.BadInputException;
import org.sonde.api.Either;
import org.sonde.api.problem.Problem;
import org.sonde.engine.Engine;
import org.sonde.engine.binding.Bound;
import org.sonde.engine.binding.Faults;
import org.sonde.engine.binding.Section;
import org.sonde.engine.text.Words;
import org.sonde.engine.workflow.Simulation;
import org.sonde.engine.yaml.Assignment;
import org.sonde.engine.yaml.Node;

/** Reads one problem of a compare file, and checks the workflow of each of its variants. */
final class ComparedProblemReader {
  private static final int USUAL_POINTS = 1024;
  private static final int MOST_CURVE_POINTS = 1000;

  private final Engine engine;
  private final Path path;
  private final Section keys;
  private final Faults faults;

  ComparedProblemReader(Engine engine, Path path, Section keys, Faults faults) {
    this.engine = engine;
    this.path = path;
    this.keys = keys;
    this.faults = faults;
  }

  ComparedProblem read(
      String name, Map<String, Node> variants, List<Assignment> shared, List<Assignment> last) {
    Optional<Integer> points = keys.read("points").map(Bound::get);
    Optional<Path> against = keys.read("against").map(Bound::get);
    Optional<String> output = keys.read("output").map(Bound::get);
    Optional<Double> optimum = keys.read("optimum").map(Bound::get);
    Optional<Double> answer = keys.read("answer").map(Bound::get);
    Optional<Either<Integer, List<Double>>> curve = keys.read("curve").map(Bound::get);
    List<String> figures = keys.read("figures").<List<String>>map(Bound::get).orElse(List.of());
    Variants reader = new Variants(faults);
    WorkflowSource base =
        base().with(shared).with(reader.changes(keys.node().child("set"))).with(last);
    WorkflowSource truth = base.with(reader.changes(keys.node().child("truth")));
    faults.raise();

    Simulation simulation = truth.simulation();
    Problem problem = simulation.problem();
    if (simulation.simulators().isEmpty() || simulation.manual()) {
      keys.reject("workflow", "a comparison needs a simulator that Sonde can run");
    }
    String judged = output.orElse(problem.goal().output());
    Criterion criterion =
        new Criterion(simulation.extensions().goal().orElseThrow(), judged, answer);
    if (!problem.outputs().contains(judged)) {
      keys.reject(
          "output",
          "there is no output "
              + Words.quote(judged)
              + "; "
              + Words.suggest(judged, problem.outputs()));
    }
    if (optimum.isPresent() && !criterion.byBestRun()) {
      keys.reject(
          "optimum", "it needs a workflow whose goal is to minimize or maximize, or is pareto");
    }
    if (optimum.isPresent()
        && problem.goal().hasFront()
        && problem.goal().objectives().stream().anyMatch(each -> each.reference().isEmpty())) {
      keys.reject(
          "optimum",
          "a hypervolume needs its reference point; give goal.reference for every objective");
    }
    if (answer.isPresent() && (criterion.byBestRun() || problem.goal().global())) {
      keys.reject("answer", "it needs a workflow whose goal is a probability or an excursion");
    }
    List<Double> costs = curve.map(given -> costs(given, problem)).orElse(List.of());
    faults.raise();

    Map<String, WorkflowSource> sources = new LinkedHashMap<>();
    variants.forEach(
        (variant, node) -> {
          try {
            sources.put(
                variant,
                reader.read(
                    base,
                    node,
                    problem,
                    !figures.isEmpty() || criterion.goal().ranking().isPresent()));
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
    return new ComparedProblem(
        name,
        sources,
        criterion.byBestRun() && WorkflowSource.addsNoise(simulation)
            ? truth.withoutNoise()
            : truth,
        keys.mentions("truth"),
        points.orElse(criterion.needsTruth() ? USUAL_POINTS : 0),
        against,
        criterion,
        optimum,
        costs,
        figures);
  }

  private WorkflowSource base() {
    if (keys.node().child("workflow").orElse(null) instanceof Node.Mapping inline) {
      return new WorkflowSource(engine, path, List.of(new Assignment(List.of(), inline)));
    }
    Optional<Path> file =
        keys.read("workflow").<Either<Path, Object>>map(Bound::get).flatMap(Either::first);
    if (file.isEmpty()) {
      keys.reject("workflow", "give a workflow's path, or write the workflow out under this key");
    }
    return new WorkflowSource(engine, file.orElse(path), List.of());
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
