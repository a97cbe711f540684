package org.sonde.goals.relaxed;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.sonde.api.model.Kriging;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Parameters;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Surrogate;
import org.sonde.api.problem.Problem;
import org.sonde.kriging.process.GaussianProcess;
import org.sonde.kriging.process.KrigingPosterior;
import org.sonde.kriging.process.Settings;

/**
 * Algorithm 1: fits a process for each of several relaxation ranges, and keeps the one that best
 * predicts left-out runs in the range of interest.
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
  /** With fewer runs than this, leaving one out says nothing about the ranges. */
  private static final int FEWEST_RUNS = 6;

  private static final int INITIAL_RUNS_PER_INPUT = 5;

  /**
   * Runs that crowd one ripple always favour relaxing a little, which flattens the slope that leads
   * out of it. Where relaxing is needed it gains far more than this factor.
   */
  private static final double GUARD = 2;

  /** The crowd grows with the study, and so does the factor. */
  private static final double RUNS_PER_GUARD = 60;

  /**
   * With fewer runs only two or three are of interest, and a model that forgets all the others
   * scores well by being too sure. So until then only a steep output is relaxed.
   */
  private static final int RUNS_PER_INPUT_TO_TRUST = 10;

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
    // It draws from the stream first, so that a study that never relaxes makes the runs that gp
    // would.
    Candidate plain =
        (starts.isEmpty() ? Candidate.BLANK : starts.get(0))
            .refitted(new CandidateProcesses(settings, 0), data, Ranges.NONE, random);
    TargetValues centre = targetValues.orElseThrow();
    InterestRadius reach = new InterestRadius(centre.distances(data.values()), options.quantile());
    NoiseFit noise =
        lastNoise.refitted(settings, data, reach.distances(), reach.constant(initialRuns), random);
    double least =
        target && interest.isPresent()
            ? centre.reachOf(interest.get())
            : Math.max(
                noise.leastReach(), heuristic(reach, centre, data, initialRuns, last, random));
    boolean guarded =
        options.heuristic() == RelaxedGp.Heuristic.AUTO
            && problem.goal().optimises()
            && interest.isEmpty();
    boolean premature =
        guarded
            && data.size() < RUNS_PER_INPUT_TO_TRUST * problem.domain().dimension()
            && !reach.steep();
    List<Candidate> candidates =
        new RelaxationSearch(noise.fixedIn(settings), data, centre.core().widened(least), starts)
            .among(
                plain.sharpened(noise.fixedIn(settings), least),
                centre.ladder(least, reach.furthest(), premature ? 1 : options.thresholds()),
                random);

    return new Selection(
            candidates,
            noise,
            initialRuns,
            guarded ? Math.max(GUARD, data.size() / RUNS_PER_GUARD) : 1)
        .write();
  }

  @Override
  public Posterior condition(Observations all, Parameters parameters) {
    Optional<Selection> selection = Selection.read(parameters);
    if (selection.isPresent()) {
      return RelaxedPosterior.of(
          settings, selection.get(), selection.get().best(), all, problem.topLevel());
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
      InterestRadius reach,
      TargetValues targetValues,
      Observations data,
      int initialRuns,
      Optional<Selection> last,
      RandomGenerator random) {
    return switch (options.heuristic()) {
      case CONSTANT -> reach.constant(initialRuns);
      case AUTO, CONCENTRATION -> reach.concentration();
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
