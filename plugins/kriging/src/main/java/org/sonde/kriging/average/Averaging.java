package org.sonde.kriging.average;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.sonde.api.model.Averaged;
import org.sonde.api.model.Kernel;
import org.sonde.api.model.Kriging;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Parameters;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Surrogate;
import org.sonde.api.model.Transform;
import org.sonde.api.problem.Problem;
import org.sonde.kriging.kernel.Alternatives;
import org.sonde.kriging.kernel.Family;
import org.sonde.kriging.process.FamilyFitter;
import org.sonde.kriging.process.GaussianProcess;
import org.sonde.kriging.process.KrigingPosterior;
import org.sonde.kriging.process.Settings;
import org.sonde.kriging.process.TopLevelProcess;

/** Averages Gaussian processes over kernel families and over the output's scale. */
public final class Averaging implements Surrogate {
  /** Fewer values than this cannot tell models apart, and get a single process. */
  private static final int FEWEST_VALUES = 4;

  /** Leaving out one of fewer runs than this, beyond one for each input, shows mostly luck. */
  private static final int FEWEST_SPARE_RUNS = 4;

  /**
   * The share of a noise-free model's squared error that is its own, and cancels among many.
   * Without it the models' variances and their spread together made bands a quarter too wide.
   */
  private static final double CANCELLING = 0.4;

  private final Problem problem;
  private final Settings settings;

  /** It fits data that are too few or constant, and reads the emulators of release 0.1.0. */
  private final Surrogate single;

  private final Surrogate families;

  private Averaging(Settings given, Problem problem, Function<GaussianProcess, Surrogate> maker) {
    List<Kernel> kernels = new ArrayList<>(given.kernels());
    kernels.set(0, Family.all(given.domain()));
    this.problem = problem;
    settings = given.withLevels(kernels, given.rho());
    single = maker.apply(new GaussianProcess(given));
    families = maker.apply(new GaussianProcess(settings));
  }

  /**
   * The average, if the workflow leaves the kernel and the kind of fit open; else one process.
   *
   * @param kernels as the workflow gives them
   * @param maker turns a process into a surrogate
   */
  public static Surrogate ifOpen(
      List<Kernel> kernels,
      Settings settings,
      Problem problem,
      Function<GaussianProcess, Surrogate> maker) {
    boolean open =
        kernels.stream().allMatch(kernel -> kernel instanceof Alternatives auto && auto.open())
            && settings.criterion() == Settings.Criterion.MAP
            && settings.noise() != Settings.Noise.VARYING;
    if (!open) {
      return maker.apply(new GaussianProcess(settings));
    }
    Averaging average = new Averaging(settings, problem, maker);
    return settings.levels() == 1 || settings.rho().isPresent()
        ? average
        : new Hedging(
            average,
            new Averaging(
                settings.only(0),
                problem,
                process -> new TopLevelProcess(process, problem.topLevel())));
  }

  @Override
  public Parameters fit(Observations data, Parameters previous, RandomGenerator random) {
    Observations own = own(data);
    if (own.size() < FEWEST_VALUES || !new FamilyFitter(settings, own, random).varies()) {
      return single.fit(data, previous, random);
    }
    return new ModelSearch(this, Scales.open(problem, settings, own), random)
        .select(data, Selection.read(previous))
        .write();
  }

  @Override
  public Posterior condition(Observations data, Parameters parameters) {
    return mixture(data, parameters)
        .map(Posterior.class::cast)
        .orElseGet(() -> single.condition(data, parameters));
  }

  @Override
  public boolean offers(Class<?> capability) {
    return single.offers(capability);
  }

  Problem problem() {
    return problem;
  }

  Settings settings() {
    return settings;
  }

  /** Whether there are levels, and too few runs at the top to test a model of it. */
  boolean fewTopRuns(Observations data) {
    return settings.levels() > 1
        && data.atLevel(problem.topLevel()).size()
            < settings.domain().dimension() + FEWEST_SPARE_RUNS;
  }

  /** The observations that the processes learn from, at the levels of their settings. */
  Observations own(Observations data) {
    return settings.levels() == 1 ? KrigingPosterior.own(data, problem.topLevel()) : data;
  }

  /** One model's posterior, in the output's units. */
  Posterior posterior(Observations data, Transform transform, Parameters parameters) {
    return transform.restore(families.condition(transform.apply(data), parameters), data);
  }

  /** Empty for the parameters of a single process. */
  Optional<Mixture> mixture(Observations data, Parameters parameters) {
    return Selection.read(parameters).map(selection -> mixture(data, selection));
  }

  private Mixture mixture(Observations data, Selection selection) {
    double[] values = own(data).values();
    List<Selection.Entry> admitted =
        selection.entries().stream()
            .filter(entry -> entry.weight() > 0)
            .filter(entry -> Arrays.stream(values).allMatch(entry.model().transform()::admits))
            .toList();
    Selection.Entry plain = selection.plain();
    List<Selection.Entry> entries =
        admitted.isEmpty()
            ? List.of(new Selection.Entry(plain.model(), plain.parameters(), 1))
            : admitted;
    double total = entries.stream().mapToDouble(Selection.Entry::weight).sum();
    double diversity =
        1 - entries.stream().mapToDouble(entry -> Math.pow(entry.weight() / total, 2)).sum();
    double narrowing =
        entries.stream().anyMatch(entry -> GaussianProcess.noisy(entry.parameters()))
            ? 1
            : 1 - CANCELLING * diversity;
    List<Posterior> parts =
        entries.stream()
            .map(
                entry ->
                    posterior(
                        data,
                        entry.model().transform(),
                        GaussianProcess.narrowed(entry.parameters(), narrowing)))
            .toList();
    Optional<Kriging> process =
        entries.contains(plain)
            ? parts.get(entries.indexOf(plain)).capability(Kriging.class)
            : settings.levels() == 1
                ? posterior(data, Transform.NONE, plain.parameters()).capability(Kriging.class)
                : Optional.empty();
    return new Mixture(
        entries.stream().map(entry -> member(entry, total)).toList(), parts, process);
  }

  private Averaged.Member member(Selection.Entry entry, double total) {
    Family family = entry.model().family();
    return new Averaged.Member(
        entry.weight() / total,
        entry.model().transform(),
        family.description(),
        family.warpedInputs(FamilyFitter.kernelValues(entry.parameters()), settings.domain()),
        settings.levels() < problem.levels().size());
  }
}
