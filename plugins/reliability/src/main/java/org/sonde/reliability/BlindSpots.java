package org.sonde.reliability;

import static org.sonde.analysis.Phrases.number;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.sonde.analysis.Phrases;
import org.sonde.api.goal.Grade;
import org.sonde.api.goal.Verdict;
import org.sonde.api.problem.Domain;
import org.sonde.api.problem.Run;

/** Where a failure could lie that the interval knows nothing of. */
record BlindSpots(Reliability found) {
  /** The runs must reach as far into each tail as a mode that would add this share. */
  private static final double UNSEEN = 0.3;

  /** Crashes matter if the inputs around them are this share of the probability. */
  private static final double MATTERS = 0.05;

  /** A failure this many standard deviations inside the reliability index is no near miss. */
  private static final double WELL_INSIDE = 1;

  private static final int DRAWS = 4096;
  private static final int MOST_NAMED = 4;

  Verdict appliedTo(Verdict given) {
    Verdict verdict = withUnexplained(given);
    List<String> unreached = unreachedTails();
    if (!unreached.isEmpty()) {
      verdict =
          verdict
              .doubted(
                  "No run lies far enough out in %s%s, so a failure there would be missed."
                      .formatted(
                          String.join(", ", unreached.stream().limit(MOST_NAMED).toList()),
                          unreached.size() > MOST_NAMED ? " and more" : ""))
              .advising("Raise the budget and run again, or add runs further into the tails.");
    }
    List<Run> crashed = topRuns().filter(run -> !found.event().decidedBy(run)).toList();
    if (crashed.isEmpty()) {
      return verdict;
    }
    double share = shareNearest(crashed);
    String sentence =
        "%s gave no value, and the emulator guesses for the inputs around, whose probability is about %s."
            .formatted(Phrases.count(crashed.size(), "run"), number(share, 1));
    return share > MATTERS * found.probability().upper()
        ? verdict
            .doubted(sentence + " If a crash means a failure, the answer is too low.")
            .advising(
                "Mend the runs that crash, or have them give a value that says what happened.")
        : verdict.adding(sentence);
  }

  /** An emulator can take the one run on a small island for noise. */
  private Verdict withUnexplained(Verdict verdict) {
    double stated = found.inSight() ? found.probability().value() : found.probability().upper();
    double inside = FailureProbability.reliabilityIndex(stated) - WELL_INSIDE;
    for (Run run : found.runs()) {
      if (found.event().holds(run.outputs())) {
        Belief belief =
            found.probability().state().atPoints(new double[][] {run.site().point()})[0];
        if (!belief.fails() && Math.sqrt(belief.squaredRadius()) < inside) {
          return verdict
              .lowered(
                  found.inSight() ? Grade.DOUBTFUL : Grade.POOR,
                  "Run %s is a failure at likely inputs, which the emulator takes for noise. If it is not, the answer is too low."
                      .formatted(run.id()))
              .advising("If the simulator has no noise, give the surrogate 'noise: none'.");
        }
      }
    }
    return verdict;
  }

  private Stream<Run> topRuns() {
    return found.results().runs().stream()
        .filter(run -> run.site().level() == found.results().problem().topLevel())
        .filter(run -> !run.excluded() && found.domain().admits(run.site().point()));
  }

  /** Such as {@code the upper tail of load}. Cheaper runs count, since they would show a mode. */
  private List<String> unreachedTails() {
    Domain domain = found.domain();
    double[][] runs =
        found.results().runs().stream()
            .filter(run -> !run.excluded())
            .map(run -> run.site().point())
            .toArray(double[][]::new);
    return Exploration.around(domain, found.probability().upper(), UNSEEN)
        .unreached(found.probability().state(), runs)
        .stream()
        .map(
            end ->
                "the %s tail of %s"
                    .formatted(
                        end.sign() > 0 ? "upper" : "lower",
                        domain.inputs().get(end.input()).name()))
        .toList();
  }

  /** The probability of the inputs whose nearest run is one of these, and that seem safe. */
  private double shareNearest(List<Run> crashed) {
    Domain domain = found.domain();
    double[][] bad = crashed.stream().map(run -> run.site().point()).toArray(double[][]::new);
    double[][] good = found.runs().stream().map(run -> run.site().point()).toArray(double[][]::new);
    GaussianMixture proposal = GaussianMixture.centred(domain.dimension(), 1, 1.5, 2.5);
    double near = 0;
    double all = 0;
    for (Belief belief :
        found.probability().state().at(proposal.draw(DRAWS, new SplittableRandom(0)))) {
      double[] point = belief.point();
      double weight = domain.contains(point) ? proposal.weight(belief.normal()) : 0;
      all += weight;
      if (!belief.fails()
          && domain.distanceToNearest(point, bad) < domain.distanceToNearest(point, good)) {
        near += weight;
      }
    }
    return all > 0 ? near / all : 1;
  }
}
