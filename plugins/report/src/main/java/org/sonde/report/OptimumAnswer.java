package org.sonde.report;

import static org.sonde.report.Phrases.count;
import static org.sonde.report.Phrases.number;
import static org.sonde.report.Phrases.resolving;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sonde.analysis.RunValues;
import org.sonde.api.problem.Goal;
import org.sonde.api.problem.Input;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;
import org.sonde.numerics.Normal;

/** The best run, and whether a better one is likely, in words. */
final class OptimumAnswer {
  /**
   * A gain counts if it is this share of the way from the best run to the lower quartile of the
   * first runs.
   */
  private static final double MATERIAL = 0.01;

  private static final double ONE_SIDED_95 = 1.645;

  private OptimumAnswer() {}

  static Answer of(
      Problem problem, List<Run> runs, Optional<Run> found, Map<String, Finding> findings) {
    Goal goal = problem.goal();
    boolean constrained = !goal.constraints().isEmpty();
    if (found.isEmpty()) {
      return Answer.none(
          "There is no best run yet.",
          "No top-level run has given "
              + goal.output()
              + (constrained ? " and met every constraint." : "."));
    }
    Run best = found.get();
    Contenders contenders = new Contenders(problem, runs);
    double value = contenders.value(best);
    double[] gaps = contenders.gapsTo(value);
    double[] early = Arrays.stream(gaps).limit((gaps.length + 1) / 2).sorted().toArray();
    double material = MATERIAL * early[early.length / 4];
    int late = Math.max(1, gaps.length / 5);
    double lateGain = Arrays.stream(gaps).limit(gaps.length - late).min().orElse(0);

    List<String> reasons = new ArrayList<>();
    String gain = lateGain > 0 ? "improved it by " + number(lateGain, 2) : "did not improve it";
    reasons.add(
        "The last %s %s.".formatted(count(late, constrained ? "feasible run" : "run"), gain));
    Finding finding = findings.get(goal.output());
    double hope = Double.NaN;
    if (finding != null) {
      hope = hope(goal, findings, finding.survey(), contenders.sign(), value);
      String margin = hope > 0 ? " by more than " + number(hope, 2) : "";
      reasons.add(
          "Of %s spread over the inputs, the emulator gives none a 5%% chance to beat it%s."
              .formatted(count(finding.survey().points().length, "point"), margin));
    }
    reasons.add("No number of runs rules out a narrow optimum between them.");

    String extreme = contenders.sign() > 0 ? "lowest" : "highest";
    String shown = resolving(value, Math.min(material / 10, Math.abs(value) * 1e-4));
    String headline = "The %s %s found is %s.".formatted(extreme, goal.output(), shown);
    Answer answer = new Answer(headline, where(problem, best), Answer.Trust.GOOD, reasons);
    if (gaps.length < Evidence.FEW_VALUES) {
      answer = answer.doubted("It is the best of only " + count(gaps.length, "run") + ".");
    } else if (lateGain > material || !(hope <= material)) {
      answer = answer.doubted("A larger budget may well find better.");
    }
    return finding != null && finding.posterior().noisy()
        ? answer.doubted(luck(finding, best))
        : answer;
  }

  /** The largest gain that has a 5% chance, where the constraints are expected to hold. */
  private static double hope(
      Goal goal, Map<String, Finding> findings, Survey survey, double sign, double best) {
    return IntStream.range(0, survey.points().length)
        .filter(i -> goal.constraints().stream().allMatch(c -> mayHold(c, findings, i)))
        .mapToDouble(i -> sign * (best - survey.mean(i)) + ONE_SIDED_95 * survey.sd(i))
        .max()
        .orElse(0);
  }

  private static boolean mayHold(
      Goal.Constraint constraint, Map<String, Finding> findings, int point) {
    Finding finding = findings.get(constraint.output());
    return finding == null || constraint.holds(finding.survey().mean(point));
  }

  private static String luck(Finding finding, Run best) {
    Survey there = Survey.of(finding.posterior(), new double[][] {best.site().point()});
    return "The runs are noisy, so the best one is partly luck. The emulator expects %s ± %s there."
        .formatted(resolving(there.mean(0), there.sd(0)), number(Normal.BAND_95 * there.sd(0), 2));
  }

  private static List<String> where(Problem problem, Run best) {
    List<Input> inputs = problem.domain().inputs();
    String place =
        IntStream.range(0, inputs.size())
            .mapToObj(k -> equation(inputs.get(k).name(), best.inputs()[k], inputs.get(k).unit()))
            .collect(Collectors.joining(", "));
    String others =
        problem.outputs().stream()
            .filter(
                name -> !name.equals(problem.goal().output()) && best.outputs().containsKey(name))
            .map(name -> equation(name, RunValues.of(name, best), ""))
            .collect(Collectors.joining(", "));
    String run = "Run %s gave it, at %s.".formatted(best.id(), place);
    String end = problem.goal().constraints().isEmpty() ? "." : ", and every constraint holds.";
    return others.isEmpty() ? List.of(run) : List.of(run, "There, " + others + end);
  }

  private static String equation(String name, double value, String unit) {
    return (name + " = " + number(value, 6) + " " + unit).strip();
  }
}
