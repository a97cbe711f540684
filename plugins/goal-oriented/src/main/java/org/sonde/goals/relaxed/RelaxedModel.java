package org.sonde.goals.relaxed;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.random.RandomGenerator;
import org.sonde.api.model.Kriging;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Parameters;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Surrogate;
import org.sonde.api.model.TrainingData;
import org.sonde.api.problem.Goal;
import org.sonde.api.problem.Problem;
import org.sonde.kriging.process.GaussianProcess;
import org.sonde.kriging.process.KrigingPosterior;
import org.sonde.kriging.process.Settings;

/**
 * Algorithm 1 of Petit, Bect and Vazquez, "Relaxed Gaussian Process Interpolation": fits a process
 * for each of several relaxation ranges, and keeps the one that best predicts left-out runs in the
 * range of interest.
 *
 * @param relax the ranges for the goal's output, if the user fixed them
 * @param interest the range of interest for the goal's output, if the user fixed it
 */
record RelaxedModel(
    Settings settings,
    RelaxedGp.Options options,
    Optional<Ranges> relax,
    Optional<Interval> interest,
    Problem problem)
    implements Surrogate {
  /**
   * With fewer runs nothing is relaxed, since leave-one-out scores cannot yet tell the ranges
   * apart.
   */
  private static final int FEWEST_RUNS = 6;

  /** Up to this many runs for each input count as the initial design, even if a fit came sooner. */
  private static final int INITIAL_RUNS_PER_INPUT = 5;

  /**
   * With the automatic heuristic, an optimisation relaxes only if that divides the unrelaxed score
   * by this factor. Runs clustered in a local minimum always favour a little relaxation, which
   * flattens the slope that leads out of it. Where relaxation is needed it gains far more.
   */
  private static final double LEAST_MARGIN = 2;

  /** That cluster grows with the study, so the factor is at least the number of runs over this. */
  private static final double RUNS_PER_UNIT_OF_MARGIN = 60;

  /**
   * Until there are this many runs for each input, such an optimisation relaxes only a steep
   * output. With two or three runs in the range of interest, a model that relaxes all the others
   * scores well by being overconfident, and the search stalls.
   */
  private static final int RUNS_PER_INPUT_TO_RELAX = 10;

  /** The parameter that holds the best feasible value, which is never relaxed. */
  private static final String INCUMBENT = "_incumbent";

  /** Constraints can rule out the best values, and the answer then lies among the poorer ones. */
  @Override
  public Parameters train(TrainingData data, Parameters previous, RandomGenerator random) {
    Observations all = data.observations();
    Parameters fitted = fit(all, previous, random);
    Goal goal = problem.goal();
    if (goal.constraints().isEmpty()
        || goal.objectives().isEmpty()
        || !all.output().equals(goal.output())
        || Selection.read(fitted).isEmpty()) {
      return fitted;
    }
    OptionalDouble leastLoss =
        Arrays.stream(all.where(data::feasible).atLevel(problem.topLevel()).values())
            .map(value -> goal.sign() * value)
            .min();
    return leastLoss.isPresent()
        ? fitted.with(INCUMBENT, goal.sign() * leastLoss.getAsDouble())
        : fitted;
  }

  @Override
  public Parameters fit(Observations all, Parameters previous, RandomGenerator random) {
    Observations data = KrigingPosterior.own(all, problem.topLevel());
    boolean target = data.output().equals(problem.goal().output());
    Optional<Selection> last = Selection.read(previous);
    Optional<TargetValues> targetValues =
        interest
            .filter(given -> target)
            .map(given -> TargetValues.within(given, data))
            .or(() -> TargetValues.of(problem.goal(), admitted(data)));
    boolean fixed = target && relax.isPresent();
    if (data.size() == 0 || !(fixed || (targetValues.isPresent() && data.size() >= FEWEST_RUNS))) {
      Parameters plain =
          new GaussianProcess(settings)
              .fit(data, last.isPresent() ? Parameters.NONE : previous, random);
      return targetValues.isPresent() ? plain.with(Parameters.PROVISIONAL, 1) : plain;
    }
    // Workers that run side by side bring the first fit forward, before the design is complete.
    int initialRuns =
        Math.max(
            last.map(Selection::initialRuns).orElse(data.size()),
            Math.min(data.size(), INITIAL_RUNS_PER_INPUT * problem.domain().dimension()));
    NoiseFit lastNoise = last.map(Selection::noise).orElse(NoiseFit.read(Parameters.NONE));
    List<Candidate> starts = last.map(Selection::candidates).orElse(List.of());
    if (fixed) {
      Ranges ranges = relax.orElseThrow();
      double[] relaxed =
          Arrays.stream(data.values()).map(value -> ranges.contains(value) ? 1 : 0).toArray();
      NoiseFit noise = lastNoise.refitted(settings, data, relaxed, 0, random);
      Candidate start = starts.isEmpty() ? Candidate.BLANK : starts.get(0);
      return new Selection(
              List.of(start.refitted(noise.fixedIn(settings), data, ranges, random)),
              noise,
              initialRuns,
              1)
          .write();
    }
    // The unrelaxed fit uses the random stream first, so that a study that never relaxes makes
    // the same runs as gp.
    Candidate plain =
        (starts.isEmpty() ? Candidate.BLANK : starts.get(0))
            .refitted(new CandidateProcesses(settings, 0), data, Ranges.NONE, random);
    TargetValues centre = targetValues.orElseThrow();
    InterestRadius radius = new InterestRadius(centre.distances(data.values()), options.quantile());
    NoiseFit noise =
        lastNoise.refitted(
            settings, data, radius.distances(), radius.constant(initialRuns), random);
    boolean needsMargin =
        options.heuristic() == RelaxedGp.Heuristic.AUTO
            && problem.goal().optimises()
            && interest.isEmpty();
    // With noise the runs of a cluster are no twins, and each tests the model.
    Observations places =
        needsMargin && noise.variance() == 0
            ? Clusters.leaders(data, radius.distances(), problem.domain(), FEWEST_RUNS)
            : data;
    double least =
        target && interest.isPresent()
            ? centre.radiusOf(interest.get())
            : Math.max(
                noise.leastRadius(),
                heuristic(
                    new InterestRadius(centre.distances(places.values()), options.quantile()),
                    centre,
                    data,
                    initialRuns,
                    last,
                    random));
    boolean tooFewRuns =
        needsMargin
            && data.size() < RUNS_PER_INPUT_TO_RELAX * problem.domain().dimension()
            && !radius.steep();
    List<Candidate> candidates =
        new RelaxationSearch(
                noise.fixedIn(settings), data, places, centre.core().widened(least), starts)
            .among(
                plain.withSmallerNugget(noise.fixedIn(settings), least),
                centre.nestedRanges(
                    least, radius.furthest(), tooFewRuns ? 1 : options.thresholds()),
                random);

    return new Selection(
            candidates,
            noise,
            initialRuns,
            needsMargin ? Math.max(LEAST_MARGIN, data.size() / RUNS_PER_UNIT_OF_MARGIN) : 1)
        .write();
  }

  @Override
  public Posterior condition(Observations all, Parameters parameters) {
    Optional<Selection> selection = Selection.read(parameters);
    if (selection.isPresent()) {
      Candidate chosen =
          parameters
              .find(INCUMBENT)
              .map(value -> selection.get().bestNotRelaxing(value[0]))
              .orElseGet(selection.get()::best);
      return RelaxedPosterior.of(settings, selection.get(), chosen, all, problem.topLevel());
    }
    return new KrigingPosterior(
        new GaussianProcess(settings)
            .condition(KrigingPosterior.own(all, problem.topLevel()), parameters),
        all,
        problem.topLevel());
  }

  @Override
  public boolean offers(Class<?> capability) {
    return capability.isAssignableFrom(Kriging.class) || settings.correlationsOffer(capability);
  }

  /**
   * A run outside the ranges or the region is never the answer, so it sets no range of interest.
   */
  private Observations admitted(Observations data) {
    Observations inside = data.where(i -> problem.domain().admits(data.points()[i]));
    return inside.size() > 0 ? inside : data;
  }

  private double heuristic(
      InterestRadius radius,
      TargetValues targetValues,
      Observations data,
      int initialRuns,
      Optional<Selection> last,
      RandomGenerator random) {
    return switch (options.heuristic()) {
      case CONSTANT -> radius.constant(initialRuns);
      case AUTO, CONCENTRATION -> radius.concentration();
      case SPATIAL -> {
        double[] values =
            last.filter(selection -> selection.noise().variance() > 0)
                .map(
                    selection ->
                        selection
                            .best()
                            .condition(selection.noise().fixedIn(settings), data)
                            .means(data.points(), 0))
                .orElse(data.values());
        yield new InterestRadius(targetValues.distances(values), options.quantile())
            .spatial(data.points(), problem.domain(), random);
      }
    };
  }
}
