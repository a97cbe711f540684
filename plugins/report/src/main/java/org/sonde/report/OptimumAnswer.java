package org.sonde.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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

  /** The top-level runs that meet the constraints. */
  static Stream<Run> eligible(Problem problem, List<Run> runs) {
    Goal goal = problem.goal();
    return runs.stream()
        .filter(
            run ->
                run.site().level() == problem.topLevel()
                    && run.outputs().containsKey(goal.output())
                    && goal.constraints().stream()
                        .allMatch(
                            bound ->
                                bound.holds(
                                    run.outputs().getOrDefault(bound.output(), Double.NaN))));
  }

  static Answer of(
      Problem problem, List<Run> runs, Optional<Run> found, Map<String, Finding> findings) {
    Goal goal = problem.goal();
    if (found.isEmpty()) {
      return Answer.none(
          "There is no best run yet.",
          "No top-level run has given "
              + goal.output()
              + (goal.constraints().isEmpty() ? "." : " and met every constraint."));
    }
    Run best = found.get();
    double sign = goal.kind() == Goal.Kind.MAXIMIZE ? -1 : 1;
    double value = best.outputs().getOrDefault(goal.output(), Double.NaN);
    double[] gaps =
        eligible(problem, runs)
            .mapToDouble(
                run -> sign * (run.outputs().getOrDefault(goal.output(), Double.NaN) - value))
            .toArray();
    double[] early = Arrays.stream(gaps).limit((gaps.length + 1) / 2).sorted().toArray();
    double material = MATERIAL * early[early.length / 4];
    int late = Math.max(1, gaps.length / 5);
    double lateGain = Arrays.stream(gaps).limit(gaps.length - late).min().orElse(0);

    List<String> reasons = new ArrayList<>();
    reasons.add(
        "The last "
            + Phrases.count(late, goal.constraints().isEmpty() ? "run" : "feasible run")
            + (lateGain > 0
                ? " improved it by " + Phrases.number(lateGain, 2) + "."
                : " did not improve it."));
    Finding finding = findings.get(goal.output());
    double hope =
        finding == null ? Double.NaN : hope(goal, findings, finding.survey(), sign, value);
    if (finding != null) {
      reasons.add(
          "Of "
              + Phrases.count(finding.survey().points().length, "point")
              + " spread over the inputs, the emulator gives none a 5% chance to beat it"
              + (hope > 0 ? " by more than " + Phrases.number(hope, 2) + "." : "."));
    }
    reasons.add("No number of runs rules out a narrow optimum between them.");
    Answer answer =
        new Answer(
            "The "
                + (sign > 0 ? "lowest " : "highest ")
                + goal.output()
                + " found is "
                + Phrases.resolving(value, Math.min(material / 10, Math.abs(value) * 1e-4))
                + ".",
            where(problem, best),
            Answer.Trust.GOOD,
            reasons);
    if (gaps.length < Finding.FEW_VALUES) {
      answer = answer.doubted("It is the best of only " + Phrases.count(gaps.length, "run") + ".");
    } else if (lateGain > material || !(hope <= material)) {
      answer = answer.doubted("A larger budget may well find better.");
    }
    if (finding != null && finding.posterior().noisy()) {
      Survey there = Survey.of(finding.posterior(), new double[][] {best.site().point()});
      answer =
          answer.doubted(
              "The runs are noisy, so the best one is partly luck. The emulator expects "
                  + Phrases.resolving(there.mean(0), there.sd(0))
                  + " ± "
                  + Phrases.number(Normal.BAND_95 * there.sd(0), 2)
                  + " there.");
    }
    return answer;
  }

  /** The largest gain that has a 5% chance, where the constraints are expected to hold. */
  private static double hope(
      Goal goal, Map<String, Finding> findings, Survey survey, double sign, double best) {
    return IntStream.range(0, survey.points().length)
        .filter(
            i ->
                goal.constraints().stream()
                    .allMatch(
                        bound ->
                            Optional.ofNullable(findings.get(bound.output()))
                                .map(other -> bound.holds(other.survey().mean(i)))
                                .orElse(true)))
        .mapToDouble(i -> sign * (best - survey.mean(i)) + ONE_SIDED_95 * survey.sd(i))
        .max()
        .orElse(0);
  }

  private static List<String> where(Problem problem, Run best) {
    List<Input> inputs = problem.domain().inputs();
    List<String> details = new ArrayList<>();
    details.add(
        "Run "
            + best.id()
            + " gave it, at "
            + IntStream.range(0, inputs.size())
                .mapToObj(
                    k ->
                        (inputs.get(k).name()
                                + " = "
                                + Phrases.number(best.inputs()[k], 6)
                                + " "
                                + inputs.get(k).unit())
                            .strip())
                .collect(Collectors.joining(", "))
            + ".");
    String others =
        problem.outputs().stream()
            .filter(
                name -> !name.equals(problem.goal().output()) && best.outputs().containsKey(name))
            .map(
                name ->
                    name + " = " + Phrases.number(best.outputs().getOrDefault(name, Double.NaN), 6))
            .collect(Collectors.joining(", "));
    if (!others.isEmpty()) {
      details.add(
          "There, "
              + others
              + (problem.goal().constraints().isEmpty() ? "." : ", and every constraint holds."));
    }
    return details;
  }
}
