package org.sonde.engine.emulator;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sonde.api.BadInputException;
import org.sonde.api.Role;
import org.sonde.api.choice.Acquisition;
import org.sonde.api.choice.Situation;
import org.sonde.api.goal.StudyGoal;
import org.sonde.api.model.Averaged;
import org.sonde.api.model.Band;
import org.sonde.api.model.CurvePosterior;
import org.sonde.api.model.CurvePrediction;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Prediction;
import org.sonde.api.model.Slope;
import org.sonde.api.model.Stencil;
import org.sonde.api.model.Surrogate;
import org.sonde.api.problem.Domain;
import org.sonde.api.problem.Problem;
import org.sonde.api.step.Step;
import org.sonde.engine.binding.Roles;
import org.sonde.engine.curve.CurveSurrogate;
import org.sonde.engine.execution.Seeds;
import org.sonde.engine.plugin.Catalog;
import org.sonde.engine.plugin.Provider;
import org.sonde.engine.text.Tree;
import org.sonde.engine.workflow.Defaults;
import org.sonde.engine.workflow.ProblemReader;
import org.sonde.engine.workflow.Standalone;
import org.sonde.engine.yaml.Node;
import org.sonde.numerics.DataSupport;

/** A saved emulator, ready to answer in the user's units. Predicting is thread-safe. */
public final class Emulator {
  private final EmulatorFile file;
  private final Catalog catalog;

  private final Problem problem;
  private final StudyGoal goal;
  private final Standalone extensions;
  private final Surrogate surrogate;
  private final Provider provider;
  private final Map<String, Posterior> posteriors = new LinkedHashMap<>();
  private @Nullable DataSupport support;
  private @Nullable Emulator marginalised;

  /** Reads {@code emulator.json} and conditions its surrogate, learning nothing anew. */
  public Emulator(Path path, Catalog catalog) {
    this(EmulatorFile.read(path), path, catalog);
  }

  /** The same from the file's content. */
  public Emulator(EmulatorFile file, Path path, Catalog catalog) {
    this.file = file;
    this.catalog = catalog;

    Problem stored = ProblemReader.stored(file.problem(), path.toString());
    extensions = new Standalone(catalog, Path.of("").toAbsolutePath(), stored, path.toString());
    goal =
        extensions.make(
            StudyGoal.class, file.problem().entries().getOrDefault("goal", Defaults.GOAL));
    problem = extensions.problem();
    surrogate = extensions.make(Surrogate.class, file.surrogate());
    provider = extensions.origin(surrogate).provider();
    file.models()
        .forEach(
            (output, model) -> {
              Observations data = observations(output, model, path);
              posteriors.put(
                  output,
                  provider.call(
                      () ->
                          new CurveSurrogate(surrogate, problem)
                              .condition(data, model.parameters())));
            });
  }

  private Emulator(Emulator plain, Map<String, Posterior> views) {
    file = plain.file;
    catalog = plain.catalog;
    problem = plain.problem;
    goal = plain.goal;
    extensions = plain.extensions;
    surrogate = plain.surrogate;
    provider = plain.provider;
    posteriors.putAll(views);
  }

  /** The same averaged over the inputs that its goal infers, whose values it then ignores. */
  public synchronized Emulator marginalised() {
    if (marginalised == null) {
      marginalised = new Emulator(this, goal.marginalised(Collections.unmodifiableMap(posteriors)));
    }
    return marginalised;
  }

  public Problem problem() {
    return problem;
  }

  public StudyGoal goal() {
    return goal;
  }

  /** The outputs that it predicts: those for which some run gave a value. */
  public List<String> outputs() {
    return List.copyOf(posteriors.keySet());
  }

  /** Where its runs have something to say. */
  synchronized DataSupport support() {
    if (support == null) {
      support = Extrapolation.supportOf(this);
    }
    return support;
  }

  /** What a user should know before trusting it. */
  public List<String> warnings() {
    return Stream.concat(
            warnings(problem, posteriors).stream(),
            posteriors.values().stream().flatMap(posterior -> posterior.notes().stream()))
        .toList();
  }

  /** The posteriors' warnings, and one for each output that has none. */
  public static List<String> warnings(Problem problem, Map<String, Posterior> posteriors) {
    List<String> warnings = new ArrayList<>();
    for (String output : problem.outputs()) {
      Posterior posterior = posteriors.get(output);
      if (posterior == null) {
        warnings.add("No run gave a finite value of '" + output + "', so it has no emulator.");
      } else {
        posterior
            .warnings()
            .forEach(
                text ->
                    warnings.add(
                        problem.outputs().size() == 1 || text.contains("'" + output + "'")
                            ? text
                            : output + ": " + text));
      }
    }
    return warnings;
  }

  /** Means and variances at the top level, without observation noise. */
  public Prediction predict(String output, double[][] inputs) {
    return provider.call(() -> posterior(output).predict(scaled(inputs)));
  }

  /** The positions of each output that is a curve. Such a one has {@link #curves} alone. */
  public Map<String, double[]> grids() {
    Map<String, double[]> grids = new LinkedHashMap<>();
    posteriors.forEach(
        (output, posterior) ->
            CurvePosterior.of(posterior).ifPresent(curve -> grids.put(output, curve.grid())));
    return grids;
  }

  /** A curve at each point, on its grid. */
  public List<CurvePrediction> curves(String output, double[][] inputs) {
    return provider.call(() -> values(output).predict(scaled(inputs)));
  }

  /** The {@link #slope} of a number, or of each value of a curve. */
  public List<Slope> slopes(String output, double[] inputs) {
    if (CurvePosterior.of(posterior(output)).isEmpty()) {
      return List.of(slope(output, inputs));
    }
    List<CurvePrediction> near =
        provider.call(
            () -> values(output).predict(Stencil.around(problem.domain().toScaled(inputs))));
    return IntStream.range(0, near.get(0).means().length)
        .mapToObj(
            j -> {
              double[] means = near.stream().mapToDouble(each -> each.means()[j]).toArray();
              double[] variances = near.stream().mapToDouble(each -> each.variances()[j]).toArray();
              return inUserUnits(
                  new Slope(
                      means[0], variances[0], Stencil.gradient(means), Stencil.gradient(variances)),
                  inputs);
            })
        .toList();
  }

  private CurvePosterior.Values values(String output) {
    return CurvePosterior.of(posterior(output)).orElseThrow().values();
  }

  /** The 95% band of a fresh run at each point. */
  public Band band(String output, double[][] inputs) {
    return provider.call(() -> posterior(output).band(scaled(inputs)));
  }

  /** The prediction at one point, with gradients by the inputs in their own units. */
  public Slope slope(String output, double[] inputs) {
    Domain domain = problem.domain();
    return inUserUnits(
        provider.call(() -> posterior(output).slope(domain.toScaled(inputs))), inputs);
  }

  private Slope inUserUnits(Slope scaled, double[] inputs) {
    Domain domain = problem.domain();
    double[] mean = new double[inputs.length];
    double[] variance = new double[inputs.length];
    for (int k = 0; k < inputs.length; k++) {
      double unitsPerScaled = domain.axis(k).derivative(inputs[k]);
      mean[k] = scaled.meanGradient()[k] / unitsPerScaled;
      variance[k] = scaled.varianceGradient()[k] / unitsPerScaled;
    }
    return new Slope(scaled.mean(), scaled.variance(), mean, variance);
  }

  /** An acquisition's scores of top-level runs at these points; by default the pipeline's last. */
  public double[] score(Optional<Node> options, double[][] inputs) {
    Acquisition acquisition =
        extensions.make(
            Acquisition.class, options.isPresent() ? options.get() : pipelineAcquisition());
    Optional<String> objection = acquisition.objection(surrogate);
    if (objection.isPresent()) {
      throw new BadInputException(objection.get());
    }
    Map<String, Posterior> leading = new LinkedHashMap<>(posteriors);
    leading.replaceAll((output, posterior) -> Averaged.leadingOf(posterior));
    Situation situation =
        new Situation(
            problem,
            Collections.unmodifiableMap(leading),
            List.of(),
            problem.topLevel(),
            Seeds.stream(file.seed(), "score"));
    return inputs.length == 0 ? new double[0] : acquisition.prepare(situation).at(scaled(inputs));
  }

  private Object pipelineAcquisition() {
    return file.pipeline().stream()
        .flatMap(
            step -> acquisition(step).filter(own -> !step.has("surrogate") || suits(own)).stream())
        .reduce((earlier, later) -> later)
        .or(
            () ->
                acquisition(
                    extensions.origin(extensions.make(Step.class, Defaults.REFINE)).options()))
        .orElseThrow();
  }

  private Optional<Object> acquisition(Tree step) {
    return Roles.ofStep(catalog, step, Role.Kind.ACQUISITION);
  }

  /** A step with its own surrogate may have an acquisition that the saved one cannot serve. */
  private boolean suits(Object acquisition) {
    return extensions.make(Acquisition.class, acquisition).objection(surrogate).isEmpty();
  }

  /** The model of one of its outputs, which takes scaled points. */
  public Posterior posterior(String output) {
    return Objects.requireNonNull(posteriors.get(output), output);
  }

  private double[][] scaled(double[][] inputs) {
    return Arrays.stream(inputs).map(problem.domain()::toScaled).toArray(double[][]::new);
  }

  private Observations observations(String output, EmulatorFile.Model model, Path path) {
    try {
      if (model.inputs().stream().anyMatch(row -> row.length != problem.domain().dimension())
          || (!model.curves().isEmpty() && model.curves().size() != model.values().length)
          || Arrays.stream(model.levels())
              .anyMatch(level -> level < 0 || level > problem.topLevel())) {
        throw new IllegalArgumentException(
            "the runs of '" + output + "' do not match its inputs and levels");
      }
      return new Observations(
          output,
          scaled(model.inputs().toArray(double[][]::new)),
          model.levels(),
          model.values(),
          model.curves());
    } catch (IllegalArgumentException e) {
      throw EmulatorFile.damaged(path, e);
    }
  }
}
