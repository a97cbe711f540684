package org.sonde.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.function.Executable;
import org.sonde.engine.Engine;
import org.sonde.engine.binding.OptionField;
import org.sonde.engine.plugin.Point;
import org.sonde.engine.plugin.Provider;

/** The checks behind {@link ExtensionContract}, for any installed extension. */
public final class Contracts {
  private static final String LEVELS =
      "levels: [{name: low, cost: 1}, {name: high, cost: 4}], budget: {cost: 26}";
  private static final String REFINE =
      "pipeline: [{use: sample, points: 6}, {use: refine, search: candidates, acquisition: %s}]";
  private static final String ALLOCATE =
      LEVELS
          + ", pipeline: [{use: sample, points: {low: 6, high: 3}}, {use: refine, search: candidates, acquisition: variance, allocator: %s}]";

  private Contracts() {}

  /**
   * The checks of one extension, in each of its point's settings that it accepts.
   *
   * @param options its options, as a YAML mapping
   * @param workflow keys that replace those of the settings, as a YAML mapping
   */
  public static Stream<DynamicTest> of(
      Engine engine, Provider provider, String options, String workflow, Path folder) {
    List<DynamicTest> tests = new ArrayList<>();
    List<String> refusals = new ArrayList<>();
    List<String> settings = settings(provider.point());
    tests.add(
        DynamicTest.dynamicTest(
            provider.name() + " describes itself", () -> describesItself(provider)));
    for (int i = 0; i < settings.size(); i++) {
      Trial trial =
          new Trial(
              engine, provider, options, settings.get(i), workflow, folder.resolve("setting-" + i));
      Optional<String> refusal = trial.refusal();
      refusal.ifPresent(refusals::add);
      if (refusal.isEmpty()) {
        String name = provider.name() + " in setting " + (i + 1) + " ";
        BiConsumer<String, Executable> check =
            (claim, test) -> tests.add(DynamicTest.dynamicTest(name + claim, test));
        check.accept("reads its filled-in options back", trial::readsItsOptionsBack);
        addChecks(trial, check);
        if (refusals.size() == i) {
          check.accept(
              "continues a stopped study as if it had never stopped", trial::continuesExactly);
        }
      }
    }
    tests.add(
        DynamicTest.dynamicTest(
            provider.name() + " accepts some setting",
            () ->
                assertThat(refusals)
                    .as("the refusals; give it the options or the workflow that it needs")
                    .hasSizeLessThan(settings.size())));
    return tests.stream();
  }

  private static List<String> settings(Point point) {
    return switch (point) {
      case GOAL -> List.of("goal: %s, pipeline: [{use: sample, points: 6}, refine, validate]");
      case STEP ->
          List.of(
              "pipeline: [{use: sample, points: 6}, %s]", "surrogate: polynomial, pipeline: [%s]");
      case DESIGN ->
          List.of(
              "pipeline: [{use: sample, points: 9, design: %s}]",
              "inputs: {a: {normal: {mean: 1, sd: 2}}, b: {range: [1, 9], integer: true}}, region: ['a < b'], pipeline: [{use: sample, points: 9, design: %s}]");
      case KERNEL ->
          List.of(
              "surrogate: {use: gp, kernel: %s}",
              "inputs: {a: {normal: {mean: 1, sd: 2}}, b: {normal: {mean: 9, sd: 1}}}, surrogate: {use: gp, kernel: %s}");
      case SURROGATE ->
          List.of(
              "goal: minimize, surrogate: %s",
              LEVELS + ", pipeline: [{use: sample, points: {low: 6, high: 3}}], surrogate: %s");
      case ACQUISITION ->
          List.of(
              REFINE,
              "goal: minimize, " + REFINE,
              "goal: {kind: excursion, threshold: 0.5}, " + REFINE);
      case SEARCH ->
          List.of(
              "pipeline: [{use: sample, points: 6}, {use: refine, acquisition: variance, search: %s}]");
      case ALLOCATOR ->
          Stream.of("co-kriging", "increments", "recursive-co-kriging")
              .map(model -> "surrogate: " + model + ", " + ALLOCATE)
              .toList();
      case SIMULATOR -> List.of("simulator: %s", "outputs: [y], simulator: %s");
      case EXECUTOR -> List.of("executor: %s");
    };
  }

  private static void addChecks(Trial trial, BiConsumer<String, Executable> check) {
    switch (trial.provider().point()) {
      case GOAL -> {
        check.accept("needs only outputs that exist", () -> GoalChecks.needs(trial));
        check.accept("answers repeatably, from any runs or none", () -> GoalChecks.answers(trial));
        check.accept("reaches the summary and the report", () -> GoalChecks.reports(trial));
      }
      case DESIGN ->
          check.accept(
              "gives distinct points of the domain, repeatably", () -> ChoiceChecks.design(trial));
      case SEARCH ->
          check.accept("finds an allowed peak, repeatably", () -> ChoiceChecks.search(trial));
      case ACQUISITION -> {
        check.accept("scores repeatably, from any thread", () -> ScoreChecks.repeatable(trial));
        check.accept(
            "agrees with its gradient and its logarithm", () -> ScoreChecks.consistent(trial));
        check.accept(
            "copes with constant data, one run and pending runs", () -> ScoreChecks.robust(trial));
      }
      case KERNEL ->
          check.accept(
              "is symmetric and positive definite, with true gradients",
              () -> KernelChecks.all(trial));
      case SURROGATE -> {
        check.accept(
            "fits repeatably and predicts consistently", () -> SurrogateChecks.consistent(trial));
        check.accept("copes with constant data and one run", () -> SurrogateChecks.robust(trial));
      }
      case SIMULATOR ->
          check.accept("answers a request alike each time", () -> RunChecks.simulator(trial));
      case EXECUTOR ->
          check.accept("runs, finds again and cancels jobs", () -> RunChecks.executor(trial));
      case STEP, ALLOCATOR -> {
        // Only a whole study shows what they do.
      }
    }
  }

  private static void describesItself(Provider provider) {
    assertThat(provider.name()).matches("[a-z][a-z0-9]*(-[a-z0-9]+)*");
    assertThat(provider.summary()).as("the summary, a sentence").endsWith(".");
    assertThat(OptionField.of(provider.factory().options()))
        .allSatisfy(
            field ->
                assertThat(field.option().value())
                    .as("the text of %s, a sentence", field.name())
                    .endsWith("."));
  }
}
