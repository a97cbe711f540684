package org.sonde.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonde.api.BadInputException;
import org.sonde.api.model.Observations;
import org.sonde.api.problem.Problem;
import org.sonde.engine.Engine;
import org.sonde.engine.journal.Ledger;
import org.sonde.engine.journal.RunRecord;
import org.sonde.engine.journal.Status;
import org.sonde.engine.plugin.EngineFault;
import org.sonde.engine.plugin.Provider;
import org.sonde.engine.study.Observer;
import org.sonde.engine.study.Summary;
import org.sonde.engine.text.Json;
import org.sonde.engine.workflow.Standalone;
import org.sonde.engine.workflow.Workflow;
import org.sonde.engine.yaml.Assignment;
import org.sonde.engine.yaml.Node;
import org.sonde.engine.yaml.Place;
import org.sonde.engine.yaml.YamlReader;
import org.sonde.engine.yaml.YamlWriter;

/** One extension in one small workflow. */
final class Trial {
  private static final String WORKFLOW =
      """
      inputs: {a: [-1, 2], b: {range: [1, 100], scale: log}}
      simulator: {use: expression, outputs: {y: "sin(2 * a) + a * log(b) / 4"}}
      surrogate: {use: gp, kernel: matern}
      budget: {runs: 9}
      pipeline: [{use: sample, points: 4}]
      """;

  private final Engine engine;
  private final Provider provider;
  private final Node options;
  private final Path file;
  private final List<Assignment> changes = new ArrayList<>();

  /** The setting is keys of a workflow, with {@code %s} where the extension goes. */
  Trial(
      Engine engine,
      Provider provider,
      String options,
      String setting,
      String workflow,
      Path folder) {
    this.engine = engine;
    this.provider = provider;
    Place place = Place.of("the contract");
    this.options =
        ((Node.Mapping) YamlReader.text(options, place))
            .with(provider.point().key(), Node.of(provider.name(), place));
    for (String keys :
        List.of(
            "{" + setting.replace("%s", YamlWriter.inline(this.options.plain())) + "}", workflow)) {
      ((Node.Mapping) YamlReader.text(keys, place))
          .entries()
          .forEach((key, entry) -> changes.add(new Assignment(List.of(key), entry.value())));
    }
    try {
      file = Files.writeString(Files.createDirectories(folder).resolve("workflow.yaml"), WORKFLOW);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A smooth function of a scaled point, for checks that need no study. */
  static double wave(double[] x) {
    return Math.sin(3 * x[0]) + x[0] * x[x.length - 1];
  }

  static RandomGenerator random() {
    return new SplittableRandom(7);
  }

  Engine engine() {
    return engine;
  }

  Provider provider() {
    return provider;
  }

  Path folder() {
    return file.resolveSibling("");
  }

  /** The workflow, with every extension made anew. */
  Workflow load() {
    return engine.load(file, changes);
  }

  /** Why the extension does not accept this setting; empty if it does. */
  Optional<String> refusal() {
    try {
      load();
      return Optional.empty();
    } catch (BadInputException e) {
      return Optional.of(String.valueOf(e.getMessage()));
    }
  }

  /** A new instance of the extension. */
  <T> T make(Class<T> type) {
    return Standalone.beside(load()).make(type, options);
  }

  /** Values of a function at nested points, twice as many at each cheaper level. */
  Observations observe(int topRuns, ToDoubleFunction<double[]> function) {
    Problem problem = load().problem();
    double[][] points = problem.domain().spread(topRuns << problem.topLevel(), random());
    return IntStream.rangeClosed(0, problem.topLevel())
        .mapToObj(
            level -> {
              int below = problem.topLevel() - level;
              return Problems.observe(
                  Arrays.copyOf(points, topRuns << below),
                  level,
                  x -> function.applyAsDouble(x) * (1 - 0.1 * below * x[0]));
            })
        .reduce(Observations::followedBy)
        .orElseThrow();
  }

  /** Points of the domain that are not among those observed. */
  double[][] probes(int count) {
    return load().problem().domain().spread(count, new SplittableRandom(11));
  }

  void readsItsOptionsBack() throws IOException {
    Workflow workflow = load();
    assertThat(Json.line(engine.load(workflow.filled(), workflow.folder()).filled()))
        .isEqualTo(Json.line(workflow.filled()));
    try (Stream<Path> files = Files.list(workflow.folder())) {
      assertThat(files).as("the files after a check, which must change nothing").hasSize(1);
    }
  }

  void continuesExactly() throws InterruptedException {
    Summary whole = engine.run(load(), folder().resolve("whole"), Observer.SILENT);
    if (load().manual()) {
      assertThat(whole.status()).isEqualTo(Status.WAITING);
      return;
    }
    assertThat(whole.status()).isEqualTo(Status.DONE);
    assertThat(whole.tree().tree("runs").integer("failed"))
        .as("failed runs: %s", whole.tree().get("failures"))
        .isZero();
    List<String> runs = runs(whole);

    Observer stopper =
        new Observer() {
          @Override
          public void ended(RunRecord run, double share) {
            if (run.id() == runs.size() - 1) {
              throw new EngineFault("the contract stops the study here");
            }
          }
        };
    Path stopped = folder().resolve("stopped");
    assertThatThrownBy(() -> engine.run(load(), stopped, stopper))
        .hasMessageContaining("the contract stops");
    assertThat(runs(engine.run(load(), stopped, Observer.SILENT))).isEqualTo(runs);
  }

  private static List<String> runs(Summary study) {
    return Ledger.read(study.folder()).runs().stream()
        .map(run -> run.level() + " " + Arrays.toString(run.inputs()) + " " + run.outputs())
        .toList();
  }
}
