package org.sonde.answers;

import static org.sonde.analysis.Phrases.count;
import static org.sonde.analysis.Phrases.number;
import static org.sonde.analysis.Phrases.percent;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sonde.analysis.HeldOutValues;
import org.sonde.analysis.Phrases;
import org.sonde.answers.FrontEmulators.Belief;
import org.sonde.api.goal.Grade;
import org.sonde.api.goal.Results;
import org.sonde.api.goal.Verdict;
import org.sonde.api.model.Posterior;
import org.sonde.api.problem.Goal;
import org.sonde.api.problem.Run;
import org.sonde.numerics.Normal;
import org.sonde.numerics.ParetoFront;
import org.sonde.numerics.Points;

/** The front, and how much of the best possible one it may lack, in words. */
final class ParetoVerdict {
  /** A good front lacks at most this share of the hypervolume, and its last runs added no more. */
  private static final double MATERIAL = 0.05;

  /** An emulator follows the runs if it is within this share of the front's extent. */
  private static final double FAITHFUL = 0.01;

  /** Bounds the time for a hypervolume of five or six objectives. */
  private static final int MOST_HOPES = 500;

  private static final String MORE = "Raise the budget and run again to fill in the front.";

  private ParetoVerdict() {}

  static Verdict of(Results results, ObservedFront front, Optional<FrontEmulators> emulators) {
    double[] reference = front.reference();
    double volume = front.losses().hypervolume(reference);
    String headline =
        front.runs().size() == 1
            ? "One run is the best in every objective."
            : "The front has %s.".formatted(count(front.runs().size(), "run"));
    if (volume == 0) {
      return new Verdict(
          Grade.POOR,
          headline,
          ranges(front),
          List.of("No run is better than the reference point in every objective."),
          List.of("Give goal.reference values that can be reached, or raise the budget."));
    }
    List<Run> contenders = front.contenders();
    int late = Math.max(1, contenders.size() / 5);
    int beforeThem = contenders.get(contenders.size() - late).id() - 1;
    double lateGain = 1 - front.after(beforeThem).losses().hypervolume(reference) / volume;
    String noun = front.goal().constraints().isEmpty() ? "run" : "feasible run";
    List<String> reasons = new ArrayList<>();
    reasons.add(
        "The last %s added %s of its hypervolume.".formatted(count(late, noun), share(lateGain)));
    double most = Double.NaN;
    if (emulators.isPresent()) {
      List<Belief> beliefs = FrontSearch.explore(results, front, emulators.get());
      double expected = lack(front, beliefs, 0);
      most = Math.max(expected, lack(front, beliefs, -Normal.BAND_95));
      reasons.add(
          "The emulators expect that it lacks %s of the best possible hypervolume, and %s at the hopeful end of their bands."
              .formatted(share(expected), share(most)));
    }
    reasons.add("No number of runs rules out a piece of the front between them.");

    Verdict verdict = Verdict.good(headline, ranges(front), reasons);
    if (contenders.size() < HeldOutValues.FEW_VALUES) {
      verdict =
          verdict
              .doubted("It rests on only " + count(contenders.size(), noun) + ".")
              .advising(MORE);
    } else if (lateGain > MATERIAL) {
      verdict = verdict.doubted("It was still growing with the last runs.").advising(MORE);
    } else if (!(most <= MATERIAL)) {
      verdict = verdict.doubted("The emulators see room for better trade-offs.").advising(MORE);
    }
    return emulators.isPresent() ? againstEmulators(verdict, front, emulators.get()) : verdict;
  }

  /**
   * The share of the hypervolume that only the emulators' front has. A reference point that the
   * user did not give moves out to hold that front too, or a missing end would not count.
   */
  private static double lack(ObservedFront front, List<Belief> beliefs, double deviations) {
    List<Belief> hopes = FrontEmulators.front(beliefs, deviations);
    List<Belief> some =
        front.goal().objectives().size() > 4 ? FrontPlots.thinned(hopes, MOST_HOPES) : hopes;
    ParetoFront both =
        ParetoFront.of(
            Points.concat(front.losses().points(), FrontEmulators.losses(some, deviations)));
    double[] own = front.reference();
    double[] reference = both.reference(front.goal().referenceLosses());
    Arrays.setAll(reference, k -> Math.max(own[k], reference[k]));
    return 1 - front.losses().hypervolume(reference) / both.hypervolume(reference);
  }

  private static Verdict againstEmulators(
      Verdict given, ObservedFront front, FrontEmulators emulators) {
    Verdict verdict = given;
    List<String> lucky = new ArrayList<>();
    List<String> missed = new ArrayList<>();
    double[][] points = ObservedFront.points(front.runs());
    List<Goal.Objective> objectives = front.goal().objectives();
    for (int k = 0; k < objectives.size(); k++) {
      String output = objectives.get(k).output();
      Posterior posterior = emulators.posterior(output);
      double[] means = posterior.means(points);
      double misfit =
          IntStream.range(0, means.length)
              .mapToDouble(i -> Math.abs(means[i] - front.runs().get(i).value(output)))
              .max()
              .orElse(0);
      if (misfit > FAITHFUL * front.losses().extent(k)) {
        (posterior.noisy() ? lucky : missed).add(number(misfit, 2) + " in " + output);
      }
    }
    if (!missed.isEmpty()) {
      verdict =
          verdict.doubted(
              "The emulators cannot judge the front, since they miss its runs by up to %s."
                  .formatted(String.join(", ", missed)));
    }
    if (!lucky.isEmpty()) {
      verdict =
          verdict
              .doubted(
                  "The runs are noisy, so the front is partly luck. Its runs differ from what the emulators expect by up to %s."
                      .formatted(String.join(", ", lucky)))
              .advising("Choose from predicted-front in summary.json.");
    }
    long unsure =
        emulators.atRuns(front.runs()).stream().filter(at -> at.slack() < Normal.BAND_95).count();
    return unsure == 0
        ? verdict
        : verdict.doubted(
            "A constraint is noisy, and %s of the front may have met it by luck."
                .formatted(count(unsure, "run")));
  }

  private static List<String> ranges(ObservedFront front) {
    List<String> parts = new ArrayList<>();
    for (Goal.Objective objective : front.goal().objectives()) {
      DoubleSummaryStatistics values =
          front.runs().stream()
              .mapToDouble(run -> run.value(objective.output()))
              .summaryStatistics();
      double step = (values.getMax() - values.getMin()) / 10;
      String low = Phrases.resolving(values.getMin(), step);
      parts.add(
          step == 0
              ? "%s is %s".formatted(objective.output(), low)
              : "%s goes from %s to %s"
                  .formatted(objective.output(), low, Phrases.resolving(values.getMax(), step)));
    }
    return List.of("On it, " + String.join("; ", parts) + ".");
  }

  private static String share(double share) {
    return share < 1e-4 ? "under 0.01%" : percent(share);
  }
}
