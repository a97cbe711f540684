package org.sonde.reliability;

import static org.sonde.analysis.Statistics.square;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.pf4j.Extension;
import org.sonde.api.Option;
import org.sonde.api.OptionException;
import org.sonde.api.Setup;
import org.sonde.api.choice.Acquisition;
import org.sonde.api.choice.Score;
import org.sonde.api.choice.Situation;
import org.sonde.api.model.Joint;
import org.sonde.api.problem.Problem;
import org.sonde.numerics.Lanes;
import org.sonde.numerics.Points;

/** The {@code sur} acquisition. */
@Extension
public final class SurAcquisition implements Acquisition.Factory<SurAcquisition.Options> {
  private static final int PARTICLES = 160;
  private static final int DRAWS = 1536;
  private static final int NODES = 192;
  private static final int CANDIDATES = 256;

  /** Once the means misplace less than this share of the failures, every other run explores. */
  private static final double SETTLED = 0.003;

  /** Runs explore out to where a mode would add this share to the probability. */
  private static final double EXPLORED = 0.02;

  /** An input's end is visited first if a mode there would add this share. */
  private static final double URGENT = 0.1;

  /** The options of {@code sur}. */
  public record Options(
      @Option(
              value =
                  "One run in so many looks for a failure mode that none has touched; every other run does once the known modes are sharp.",
              fallback = "6",
              min = 2)
          int exploreEvery) {}

  @Override
  public String name() {
    return "sur";
  }

  @Override
  public String summary() {
    return "Stepwise uncertainty reduction: how much a run is expected to settle which inputs fail, weighed by their probability.";
  }

  @Override
  public Class<Options> options() {
    return Options.class;
  }

  @Override
  public Acquisition create(Options options, Setup setup) {
    if (setup.goal().orElse(null) instanceof FailureGoal goal) {
      return new Rule(goal.event(), options.exploreEvery());
    }
    throw new OptionException(
        "", "sur needs a failure; set goal to {kind: probability, of: 'margin <= 0'}");
  }

  private record Rule(FailureEvent event, int exploreEvery) implements Acquisition {
    @Override
    public boolean weighsLevels() {
      return true;
    }

    @Override
    public Score prepare(Situation situation) {
      Problem problem = situation.problem();
      RandomGenerator random = situation.random();
      FailureEvent known = event.on(situation.posteriors().keySet());
      LimitState state =
          new LimitState(problem, known, situation.posteriors(), posterior -> Calibration.LEAST);
      FailureSampler sampler = new FailureSampler(state, PARTICLES, random);
      sampler.adapt(DRAWS / 2);
      // Failures too rare to count are not worth a run, which would lie absurdly far out.
      FailureSample sample =
          Optional.of(sampler.draw(DRAWS))
              .filter(drawn -> drawn.integral(belief -> 1) >= FailureProbability.LEAST)
              .orElse(FailureSample.EMPTY);
      double failing = sample.failing();
      double probability = failing + sample.misplaced();
      Exploration exploration = Exploration.around(problem.domain(), probability, EXPLORED);
      int period = sample.misplaced() <= SETTLED * failing ? 2 : exploreEvery;
      if (situation.runs().size() % period == period - 1) {
        return exploring(situation, state, probability);
      }
      FailureSample nodes = sample.doubtful(NODES, random);
      if (nodes.beliefs().isEmpty()
          || state.outputs().stream()
              .anyMatch(output -> output.posterior().capability(Joint.class).isEmpty())) {
        // There is no gain to work out, so test the emulators where they are least sure.
        return among(
            Stream.concat(
                    sampler.nearest().stream()
                        .filter(belief -> belief.squaredRadius() < square(exploration.radius()))
                        .map(Belief::point),
                    Stream.concat(
                        Arrays.stream(sample.points()),
                        Arrays.stream(exploration.candidates(CANDIDATES, random))))
                .toArray(double[][]::new),
            state,
            belief -> 1 / (1 + Math.abs(belief.depth())));
      }
      List<UncertaintyReduction> gains =
          state.outputs().stream()
              .map(output -> new UncertaintyReduction(state, output, nodes, situation.level()))
              .toList();
      return new Ranking(
          nodes.points(),
          points -> {
            double[] sums = new double[points.length];
            gains.forEach(gain -> Lanes.addScaled(1, gain.at(points), 0, sums, sums.length));
            return sums;
          });
    }

    private static Score exploring(Situation situation, LimitState state, double probability) {
      double[][] runs =
          situation.runs().stream()
              .filter(run -> run.site().level() >= situation.level())
              .map(run -> run.site().point())
              .toArray(double[][]::new);
      Exploration exploration = Exploration.around(state.domain(), probability, EXPLORED);
      List<Exploration.End> ends =
          Exploration.around(state.domain(), probability, URGENT).unreached(state, runs);
      return among(
          Points.concat(
              exploration.groups(ends, situation.random()),
              exploration.candidates(CANDIDATES, situation.random())),
          state,
          belief -> {
            double worth =
                exploration.gap(belief, runs)
                    + ends.stream().filter(end -> end.reachedBy(belief.point())).count();
            // Little is learnt on the rare side, since it is on the common one that a mode can
            // hide.
            return belief.fails() == (probability > 0.5) ? worth : worth / 10;
          });
    }

    private static Score among(double[][] hints, LimitState state, ToDoubleFunction<Belief> worth) {
      return new Ranking(
          hints, points -> Arrays.stream(state.atPoints(points)).mapToDouble(worth).toArray());
    }
  }

  /** A score that is ranked at its hints and not climbed, since they can lie beyond the box. */
  private record Ranking(double[][] hints, Function<double[][], double[]> worth) implements Score {
    @Override
    public double[] at(double[][] points) {
      return worth.apply(points);
    }

    @Override
    public boolean pointwise() {
      return false;
    }
  }
}
