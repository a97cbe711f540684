package org.sonde.sequential;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonde.api.Either;
import org.sonde.api.Setup;
import org.sonde.api.choice.Acquisition;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Parameters;
import org.sonde.api.model.Surrogate;
import org.sonde.api.problem.Input;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;
import org.sonde.api.step.Action;
import org.sonde.api.step.Step;
import org.sonde.api.step.Study;
import org.sonde.kriging.Gp;
import org.sonde.kriging.kernel.MaternKernel;
import org.sonde.kriging.process.Settings;
import org.sonde.numerics.Points;
import org.sonde.testkit.MemoryStudy;
import org.sonde.testkit.Problems;
import org.sonde.testkit.RecordingSetup;
import org.sonde.variance.ImseAcquisition;
import org.sonde.variance.IvarAcquisition;
import org.sonde.variance.IvarOptions;

class RefinementTest {
  private static final Problem BOX = Problems.box(2);

  private static Surrogate gp(Problem problem) {
    return new Gp()
        .create(
            new Gp.Options(
                List.of(MaternKernel.plain(problem.domain())),
                Settings.TrendKind.CONSTANT,
                Either.ofFirst(Settings.Noise.NONE),
                Optional.empty(),
                Settings.Criterion.MAP,
                Optional.of(1)),
            new RecordingSetup(problem));
  }

  private static Step refine(Problem problem, int batch, int runs, Optional<Double> error) {
    Setup setup = new RecordingSetup(problem).with(gp(problem));
    Acquisition acquisition =
        batch > 1
            ? new IvarAcquisition()
                .create(new IvarAcquisition.Options(IvarOptions.Method.QUADRATURE, 512, 1), setup)
            : new ImseAcquisition()
                .create(
                    new ImseAcquisition.Options(
                        ImseAcquisition.Method.AUTO,
                        0,
                        false,
                        Optional.of(512),
                        Optional.empty(),
                        Optional.empty()),
                    setup);
    return new RefineStep()
        .create(
            new RefineStep.Options(
                acquisition,
                Optional.empty(),
                new MultistartSearch().create(new MultistartSearch.Options(128, 2), setup),
                batch,
                Optional.empty(),
                Optional.empty(),
                Optional.of(
                    new RefineStep.Until(
                        Optional.of(runs), Optional.empty(), Optional.empty(), error)),
                Optional.empty()),
            setup);
  }

  /** Lets each run end before the next is chosen, as with one worker. */
  private static String runSerially(MemoryStudy study, Step step) {
    return study.run(
        new Step() {
          @Override
          public Action next(Study seen) {
            return seen.pending().isEmpty() ? step.next(seen) : new Action.Await();
          }

          @Override
          public boolean simulates() {
            return true;
          }
        });
  }

  private static double separation(MemoryStudy study) {
    double[][] points =
        study.runs().stream().map(run -> run.site().point()).toArray(double[][]::new);
    return IntStream.range(1, points.length)
        .mapToDouble(i -> Points.distanceToNearest(points[i], Arrays.copyOf(points, i)))
        .min()
        .orElseThrow();
  }

  @Test
  void stopsWhenEveryIntegerPointHasRun() {
    Problem lattice =
        Problems.over(
            List.of(
                new Input.Range("a", "", 1, 3, false, true),
                new Input.Range("b", "", 1, 3, false, true)),
            List.of());
    MemoryStudy study = new MemoryStudy(lattice, x -> x[0] * x[1]);
    assertThat(runSerially(study, refine(lattice, 1, 20, Optional.empty())))
        .contains("Every possible point");
    assertThat(study.runs().stream().map(Run::site)).hasSize(9).doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 5})
  void runsUnderWayOrInOneBatchKeepApart(int batch) {
    MemoryStudy study = new MemoryStudy(BOX, x -> 7);
    study.run(refine(BOX, batch, 13, Optional.empty()));
    assertThat(study.runs()).hasSize(13);
    assertThat(separation(study)).isGreaterThan(0.15);
  }

  @Test
  void learnsToAvoidWhereRunsFail() {
    MemoryStudy study =
        new MemoryStudy(
            BOX,
            x -> Math.abs(x[0] + 0.1) > 0.7 ? Double.NaN : Math.sin(3 * x[0]) * Math.cos(2 * x[1]));
    runSerially(study, refine(BOX, 1, 50, Optional.empty()));
    // Three tenths of the box fails, and its edges draw runs most.
    assertThat(
            study.runs().stream().skip(20).filter(run -> run.status() == Run.Status.FAILED).count())
        .isLessThanOrEqualTo(3);
  }

  @Test
  void stopsAtTheAskedErrorButNeverOnAConstant() {
    MemoryStudy smooth = new MemoryStudy(BOX, x -> Math.sin(2 * x[0]) + x[1]);
    assertThat(runSerially(smooth, refine(BOX, 1, 60, Optional.of(0.05)))).contains("below 0.05");
    assertThat(smooth.runs()).hasSizeBetween(6, 40);
    MemoryStudy constant = new MemoryStudy(BOX, x -> 7);
    runSerially(constant, refine(BOX, 1, 10, Optional.of(0.05)));
    assertThat(constant.runs()).hasSize(10);
  }

  @Test
  void settledParametersAreKept() {
    Surrogate freezing = new FreezingSurrogate(gp(BOX), 0.1);
    SplittableRandom random = new SplittableRandom(1);
    Observations data =
        Problems.observe(
            BOX.domain().spread(40, random), 0, x -> Math.abs(x[0]) + Math.sin(4 * x[1]));
    Parameters first = freezing.fit(data, Parameters.NONE, random);
    Observations other = Problems.observe(data.points(), 0, x -> x[0]);
    assertThat(freezing.fit(other, first, random).get("variance"))
        .isNotEqualTo(first.get("variance"));
    Parameters settled = freezing.fit(data, first, random);
    assertThat(freezing.fit(other, settled, random)).isSameAs(settled);
    // Only bookkeeping may have moved.
    assertThat(freezing.fit(data, first.with("_widening", 100), random).find("settled"))
        .isPresent();
    assertThat(freezing.fit(data, first.with("variance", 1e6), random).find("settled")).isEmpty();
  }

  @Test
  void aPriorThatWasNeverFittedIsNotKept() {
    Surrogate freezing = new FreezingSurrogate(gp(BOX), 1000);
    SplittableRandom random = new SplittableRandom(1);
    double[][] points = BOX.domain().spread(12, random);
    Observations flat = Problems.observe(points, 0, x -> 7);
    Parameters prior = freezing.fit(flat, freezing.fit(flat, Parameters.NONE, random), random);
    assertThat(prior.find("settled")).isEmpty();
    Observations varied = Problems.observe(points, 0, x -> 7 + x[0]);
    for (Parameters before : List.of(prior, prior.with("settled", 1))) {
      Parameters first = freezing.fit(varied, before, random);
      assertThat(first.get("variance")).isNotEqualTo(prior.get("variance"));
      assertThat(first.find("settled")).isEmpty();
    }
  }
}
