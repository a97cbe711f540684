package org.sonde.polynomial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.sonde.polynomial.Fixtures.error;
import static org.sonde.polynomial.Fixtures.fitted;
import static org.sonde.polynomial.Fixtures.polynomial;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.sonde.api.model.Posterior;
import org.sonde.api.problem.Budget;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;
import org.sonde.testkit.MemoryStudy;
import org.sonde.testkit.Problems;

class SparseGridTest {
  private static SparseGrid step(Problem problem, int runs, double tolerance) {
    Budget budget = new Budget(Optional.of(runs), Optional.empty(), Optional.empty());
    return new SparseGrid(problem.domain(), List.of(budget), tolerance, 1);
  }

  private static double errorAfter(int runs, Problem problem, ToDoubleFunction<double[]> function) {
    MemoryStudy study = new MemoryStudy(problem, function);
    study.run(step(problem, runs, 0));
    assertThat(study.runs().stream().map(Run::site))
        .doesNotHaveDuplicates()
        .hasSizeBetween(runs * 3 / 4, runs);
    Posterior posterior = fitted(polynomial(problem), study);
    assertThat(posterior.warnings()).singleElement().asString().contains("projection");
    return error(problem, posterior, function);
  }

  @Test
  void everyTermOfItsBasisIsReproducedWithoutAliasing() {
    List<Family> families = List.of(Family.LEGENDRE, Family.HERMITE);
    List<MultiIndex> finest =
        Stream.of(new int[] {3, 0}, new int[] {1, 1}, new int[] {0, 3})
            .map(MultiIndex::new)
            .toList();
    for (MultiIndex grid : finest) {
      for (MultiIndex term : Smolyak.grid(families, grid).degrees().box()) {
        Basis one = new Basis(families, List.of(term));
        NodeValues values = new NodeValues(Fixtures.MIXED.domain());
        finest.stream()
            .flatMap(levels -> levels.box().stream())
            .flatMap(levels -> Smolyak.grid(families, levels).nodes().stream())
            .forEach(node -> values.add(node, one.at(node)[0]));
        Expansion sum = new Smolyak(families, values).sum();
        assertThat(sum.energy(term::equals)).isCloseTo(1, within(1e-12));
        assertThat(sum.energy(other -> !other.equals(term))).isLessThan(1e-24);
      }
    }
  }

  @Test
  void findsAnInputThatIsFlatAlongItsOwnAxis() {
    ToDoubleFunction<double[]> ishigami =
        x ->
            Math.sin(Math.PI * x[0]) * (1 + 0.1 * Math.pow(Math.PI * x[2], 4))
                + 7 * Math.pow(Math.sin(Math.PI * x[1]), 2);
    assertThat(errorAfter(300, Problems.box(3), ishigami)).isLessThan(1e-3);
  }

  @Test
  void findsInputsThatAreAllFlatWhileAnotherNeverConverges() {
    assertThat(errorAfter(100, Problems.box(3), x -> Math.abs(x[0]) + 5 * x[1] * x[2]))
        .isLessThan(0.02);
    assertThat(errorAfter(70, Problems.box(3), x -> x[0] * x[1] * x[2])).isLessThan(1e-14);
  }

  @Test
  void followsOneHardInputFarIntoTheTails() {
    assertThat(errorAfter(320, Fixtures.normal(2), x -> Math.sin(2 * Math.PI * x[0]) + x[1] * x[1]))
        .isLessThan(1e-10);
  }

  @Test
  void copesWithTenInputs() {
    assertThat(
            errorAfter(
                1000,
                Fixtures.normal(10),
                x -> Math.cos(1.9 + IntStream.range(0, 10).mapToDouble(k -> x[k] * k / 20).sum())))
        .isLessThan(0.05);
  }

  @Test
  void stopsAtItsToleranceWithAnErrorThatMeetsIt() {
    Problem cube = Problems.box(3);
    ToDoubleFunction<double[]> function = x -> Math.exp(x[0] + 0.3 * x[1]);
    MemoryStudy study = new MemoryStudy(cube, function);
    assertThat(study.run(step(cube, 5000, 1e-4))).contains("tolerance");
    assertThat(study.runs().size()).isLessThan(400);
    assertThat(error(cube, fitted(polynomial(cube), study), function)).isLessThan(1e-4);
  }

  @Test
  void aRaisedBudgetRunsOnlyNewNodes() {
    Problem square = Problems.box(2);
    MemoryStudy study = new MemoryStudy(square, x -> Math.exp(x[0] * x[1]));
    study.run(step(square, 30, 0));
    study.run(step(square, 90, 0));
    assertThat(study.runs().stream().map(Run::site)).doesNotHaveDuplicates().hasSizeBetween(70, 90);
  }

  @Test
  void aFailedNodeClosesOnlyTheGridsThatNeedIt() {
    Problem square = Problems.box(2);
    ToDoubleFunction<double[]> function = x -> Math.exp(x[0]) + Math.sin(4 * x[1]);
    MemoryStudy study =
        new MemoryStudy(square, x -> x[0] > 0.95 ? Double.NaN : function.applyAsDouble(x));
    study.run(step(square, 100, 0));
    assertThat(study.runs()).filteredOn(run -> run.status() == Run.Status.FAILED).hasSize(1);
    assertThat(study.warnings()).singleElement().asString().contains("gave no value");
    assertThat(error(square, fitted(polynomial(square), study), function)).isLessThan(1e-3);
  }

  @Test
  void anUnfinishedGridInTheFarTailsDoesNotSpoilTheSum() {
    Problem line = Fixtures.normal(1);
    ToDoubleFunction<double[]> function = x -> Math.sin(2 * Math.PI * x[0]);
    MemoryStudy study =
        new MemoryStudy(line, x -> x[0] > 18 ? Double.NaN : function.applyAsDouble(x));
    study.run(step(line, 300, 0));
    assertThat(error(line, fitted(polynomial(line), study), function)).isLessThan(0.02);
  }

  @Test
  void aFailedCentreEndsTheStep() {
    MemoryStudy study = new MemoryStudy(Problems.box(2), x -> 1 / x[0]);
    assertThat(study.run(step(study.problem(), 50, 0))).contains("centre failed");
    assertThat(study.runs()).hasSize(1);
  }
}
