package org.sonde.answers;

import static org.sonde.analysis.Phrases.count;
import static org.sonde.analysis.Phrases.number;
import static org.sonde.analysis.Phrases.resolving;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sonde.analysis.DomainSample;
import org.sonde.analysis.HeldOutValues;
import org.sonde.api.goal.Results;
import org.sonde.api.goal.Verdict;
import org.sonde.api.model.Posterior;
import org.sonde.api.problem.Domain;
import org.sonde.api.problem.Goal;
import org.sonde.api.problem.Input;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;
import org.sonde.numerics.Normal;

/** The best run, and whether a better one is likely, in words. */
final class OptimumVerdict {
  /**
   * A gain counts if it is this share of the best value, or of the way to it from the lower
   * quartile of the first runs.
   */
  private static final double MATERIAL = 0.01;

  /** A best value near 0 needs a floor: this share of that way. */
  private static final double NEGLIGIBLE = 1e-5;

  /** An input is on a bound if it is within this much of it, on a scale from -1 to 1. */
  private static final double ON_BOUND = 2e-4;

  private static final double ONE_SIDED_95 = 1.645;

  private static final String MORE = "Raise the budget and run again to continue the search.";

  private OptimumVerdict() {}

  static Verdict of(Results results) {
    Problem problem = results.problem();
    Goal goal = problem.goal();
    Optional<Run> found = problem.best(results.runs());
    boolean constrained = !goal.constraints().isEmpty();
    if (found.isEmpty()) {
      return Verdict.none(
          "There is no best run yet.",
          "No top-level run has given "
              + goal.output()
              + (constrained ? " and met every constraint." : "."));
    }
    Run best = found.get();
    double value = best.value(goal.output());
    double[] gaps =
        results.runs().stream()
            .filter(problem::contends)
            .mapToDouble(run -> goal.sign() * (run.value(goal.output()) - value))
            .toArray();
    double[] early = Arrays.stream(gaps).limit((gaps.length + 1) / 2).sorted().toArray();
    double way = early[early.length / 4];
    double material = Math.max(MATERIAL * Math.min(way, Math.abs(value)), NEGLIGIBLE * way);
    int late = Math.max(1, gaps.length / 5);
    double lateGain = Arrays.stream(gaps).limit(gaps.length - late).min().orElse(0);

    List<String> reasons = new ArrayList<>();
    String gain = lateGain > 0 ? "improved it by " + number(lateGain, 2) : "did not improve it";
    reasons.add(
        "The last %s %s.".formatted(count(late, constrained ? "feasible run" : "run"), gain));
    Posterior posterior = results.posteriors().get(goal.output());
    double hope = Double.NaN;
    if (posterior != null) {
      DomainSample sample = DomainSample.of(results, posterior);
      hope = hope(results, sample, value);
      String margin = hope > 0 ? " by more than " + number(hope, 2) : "";
      reasons.add(
          "Of %s spread over the inputs, the emulator gives none a 5%% chance to beat it%s."
              .formatted(count(sample.points().length, "point"), margin));
    }
    reasons.add("No number of runs rules out a narrow optimum between them.");

    String extreme = goal.sign() > 0 ? "lowest" : "highest";
    String shown = resolving(value, Math.min(material / 10, Math.abs(value) * 1e-4));
    String headline =
        "The %s %s found is %s."
            .formatted(extreme, goal.output(), problem.output(goal.output()).withUnit(shown));
    Verdict answer = Verdict.good(headline, where(problem, best), reasons);
    if (gaps.length < HeldOutValues.FEW_VALUES) {
      answer =
          answer
              .doubted(
                  "It is the best of only "
                      + count(gaps.length, constrained ? "feasible run" : "run")
                      + ".")
              .advising(MORE);
    } else if (lateGain > material) {
      answer = answer.doubted("It was still improving when the budget ran out.").advising(MORE);
    } else if (!(hope <= MATERIAL * way)) {
      answer = answer.doubted("The emulator sees room for a better value.").advising(MORE);
    }
    answer = withBounds(answer, problem.domain(), best);
    return posterior == null ? answer : againstEmulator(answer, posterior, best, MATERIAL * way);
  }

  private static Verdict againstEmulator(
      Verdict answer, Posterior posterior, Run best, double material) {
    double[][] point = {best.site().point()};
    DomainSample there = new DomainSample(point, posterior.predict(point));
    String expects =
        "The emulator expects %s ± %s there."
            .formatted(
                resolving(there.mean(0), there.sd(0)), number(Normal.BAND_95 * there.sd(0), 2));
    if (posterior.noisy()) {
      return answer.doubted("The runs are noisy, so the best one is partly luck. " + expects);
    }
    double value = best.value(posterior.observations().output());
    return Math.abs(there.mean(0) - value) > Math.max(material, 1e-9 * Math.abs(value))
        ? answer.doubted(
            "The emulator does not follow the best run, so it guided the search badly. " + expects)
        : answer;
  }

  private static Verdict withBounds(Verdict answer, Domain domain, Run best) {
    double[] point = best.site().point();
    String bounds =
        IntStream.range(0, point.length)
            .filter(
                k ->
                    domain.axis(k).bounded()
                        && Math.abs(domain.axis(k).position(point[k])) >= 1 - ON_BOUND)
            .mapToObj(
                k ->
                    "the %s bound of %s"
                        .formatted(point[k] < 0 ? "lower" : "upper", domain.inputs().get(k).name()))
            .collect(Collectors.joining(" and "));
    return bounds.isEmpty()
        ? answer
        : answer
            .adding("It lies on " + bounds + ".")
            .advising(
                "If that range can be widened, do so and run again: a better value may lie beyond.");
  }

  /** The largest gain that has a 5% chance, where the constraints are expected to hold. */
  private static double hope(Results results, DomainSample sample, double best) {
    Goal goal = results.problem().goal();
    IntPredicate feasible = i -> true;
    for (Goal.Constraint constraint : goal.constraints()) {
      Posterior bounded = results.posteriors().get(constraint.output());
      if (bounded != null) {
        double[] means = bounded.means(sample.points());
        feasible = feasible.and(i -> constraint.holds(means[i]));
      }
    }
    return IntStream.range(0, sample.points().length)
        .filter(feasible)
        .mapToDouble(i -> goal.sign() * (best - sample.mean(i)) + ONE_SIDED_95 * sample.sd(i))
        .max()
        .orElse(0);
  }

  private static List<String> where(Problem problem, Run best) {
    List<Input> inputs = problem.domain().inputs();
    String place =
        IntStream.range(0, inputs.size())
            .mapToObj(
                k ->
                    problem.domain().axis(k).choices().isEmpty()
                        ? equation(inputs.get(k).name(), best.inputs()[k], inputs.get(k).unit())
                        : inputs.get(k).name()
                            + " = "
                            + problem.domain().axis(k).text(best.inputs()[k]))
            .collect(Collectors.joining(", "));
    String others =
        problem.outputs().stream()
            .filter(
                name -> !name.equals(problem.goal().output()) && best.outputs().containsKey(name))
            .filter(name -> best.curve(name).isEmpty())
            .map(name -> equation(name, best.value(name), problem.output(name).unit()))
            .collect(Collectors.joining(", "));
    String run = "Run %s gave it, at %s.".formatted(best.id(), place);
    String end = problem.goal().constraints().isEmpty() ? "." : ", and every constraint holds.";
    return others.isEmpty() ? List.of(run) : List.of(run, "There, " + others + end);
  }

  private static String equation(String name, double value, String unit) {
    return (name + " = " + number(value, 6) + " " + unit).strip();
  }
}
