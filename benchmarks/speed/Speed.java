// In the package of the likelihood, so that one evaluation can be timed alone.
package org.sonde.kriging.process;

import static org.bytedeco.openblas.global.openblas.CblasLower;
import static org.bytedeco.openblas.global.openblas.CblasNonUnit;
import static org.bytedeco.openblas.global.openblas.CblasRight;
import static org.bytedeco.openblas.global.openblas.CblasRowMajor;
import static org.bytedeco.openblas.global.openblas.CblasTrans;
import static org.bytedeco.openblas.global.openblas.cblas_dtrmm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.bytedeco.javacpp.DoublePointer;
import org.sonde.api.Either;
import org.sonde.api.NoOptions;
import org.sonde.api.Setup;
import org.sonde.api.choice.Acquisition;
import org.sonde.api.choice.Search;
import org.sonde.api.choice.Situation;
import org.sonde.api.model.Kernel;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Parameters;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Surrogate;
import org.sonde.api.problem.Goal;
import org.sonde.api.problem.Problem;
import org.sonde.goals.ExpectedImprovement;
import org.sonde.kriging.Gp;
import org.sonde.kriging.kernel.Form;
import org.sonde.kriging.kernel.MaternKernel;
import org.sonde.numerics.Points;
import org.sonde.numerics.Threads;
import org.sonde.numerics.algebra.Cholesky;
import org.sonde.numerics.algebra.Matrix;
import org.sonde.sequential.CandidatesSearch;
import org.sonde.sequential.MultistartSearch;
import org.sonde.testkit.Problems;
import org.sonde.testkit.RecordingSetup;
import org.sonde.variance.ImseAcquisition;
import org.sonde.variance.MiceAcquisition;

/** Sonde's side of the speed benchmark. It prints one figure a line; times are warm medians. */
public final class Speed {
  private static final double WARM_UP_SECONDS = 2;

  public static void main(String[] arguments) throws IOException {
    Observations data = table(Path.of(arguments[1]));
    if (arguments[0].equals("fit")) {
      fit(data, table(Path.of(arguments[2])));
    } else {
      proposals(data);
    }
  }

  private static void fit(Observations data, Observations test) {
    Problem problem = Problems.box(data.points()[0].length);
    Surrogate gp = gp(problem, 2.5);
    // Small problems compile the code sooner than this one would.
    seconds(() -> fitted(gp, data.where(i -> i < 600)));
    print("fit", seconds(() -> fitted(gp, data)));
    Posterior posterior = fitted(gp, data);
    print("predict", seconds(() -> posterior.predict(test.points())));
    print("rmse", Math.sqrt(Points.squaredDistance(posterior.means(test.points()), test.values()) / test.size()));
    print("predict/triangular-product", ratio(() -> posterior.predict(test.points()), triangularProduct(data.size(), test.size())));
    Settings settings = Settings.of(options(problem, 2.5), 1, new RecordingSetup(problem));
    Evidence evidence = Evidence.of(settings, data, Prior.EVEN_NOISE, Relaxation.NONE);
    Unknowns unknowns = new Unknowns(evidence, new Structure(new int[1], false));
    double[] x = unknowns.each(Kernel.Hyperparameter::typical);
    print("likelihood/cholesky-inverse", ratio(() -> new Likelihood(evidence, unknowns).evaluate(x, new double[x.length]), choleskyAndInverse(data.size())));
    if (data.size() <= 1000) {
      print("fit-nu-2/fit", ratio(() -> fitted(gp(problem, 2), data), () -> fitted(gp, data)));
    }
  }

  private static void proposals(Observations data) {
    Problem problem = Problems.box(data.points()[0].length);
    Setup setup = new RecordingSetup(problem);
    Surrogate gp = gp(problem, 2.5);
    Parameters before = gp.fit(data.where(i -> i > 0), Parameters.NONE, new SplittableRandom(1));
    Posterior posterior = fitted(gp, data);
    Acquisition imse = new ImseAcquisition().create(new ImseAcquisition.Options(ImseAcquisition.Method.AUTO, 0, true, Optional.empty(), Optional.empty(), Optional.empty()), setup);
    Search multistart = new MultistartSearch().create(new MultistartSearch.Options(512, 4), setup);
    Acquisition mice = new MiceAcquisition().create(new MiceAcquisition.Options(1), setup);
    Search candidates = new CandidatesSearch().create(new CandidatesSearch.Options(1000), setup);
    SplittableRandom random = new SplittableRandom(2);
    Problem minimum = new Problem(problem.domain(), problem.outputs(), problem.levels(), new Goal(Goal.Kind.MINIMIZE, "y", OptionalDouble.empty(), List.of()), problem.budget());
    Acquisition ei = new ExpectedImprovement().create(new NoOptions(), new RecordingSetup(minimum));
    Runnable unit = choleskyAndInverse(data.size());
    // Two products that share nothing show how much of a second core the machine gives just now.
    List<Runnable> products = List.of(triangularProduct(data.size(), 500), triangularProduct(data.size(), 500));
    Runnable apart = () -> Threads.forEach(2, i -> products.get(i).run());
    print("machine/two-threads", ratio(alone(apart), apart));
    print("unit", seconds(alone(unit)));
    onOneAndTwoThreads("imse", () -> propose(imse, multistart, problem, posterior, random), unit);
    onOneAndTwoThreads("mice", () -> propose(mice, candidates, problem, posterior, random), unit);
    onOneAndTwoThreads("ei", () -> propose(ei, multistart, minimum, posterior, random), unit);
    onOneAndTwoThreads("refit", () -> gp.condition(data, gp.fit(data, before, random)), unit);
  }

  private static void onOneAndTwoThreads(String name, Runnable work, Runnable unit) {
    print(name, seconds(alone(work)));
    print(name + "/unit", ratio(alone(work), alone(unit)));
    print(name + "/two-threads", ratio(alone(work), work));
  }

  /** Work inside a shared piece is not shared again. It stays on this thread, with its memory. */
  private static Runnable alone(Runnable work) {
    Thread caller = Thread.currentThread();
    return () -> {
      boolean[] done = {false};
      while (!done[0]) {
        Threads.forEach(2, piece -> {
          if (Thread.currentThread() == caller && !done[0]) {
            work.run();
            done[0] = true;
          }
        });
      }
    };
  }

  private static void propose(Acquisition acquisition, Search search, Problem problem, Posterior posterior, SplittableRandom random) {
    search.maximise(acquisition.prepare(new Situation(problem, Map.of("y", posterior), List.of(), 0, random)), problem.domain(), point -> true, random).orElseThrow();
  }

  private static Runnable choleskyAndInverse(int size) {
    Matrix matrix = Matrix.of(size, size, (i, row) -> Arrays.setAll(row, j -> 1.0 / (1 + Math.abs(i - j))));
    return () -> Cholesky.of(size, matrix::copyRow).orElseThrow().inverseRows((i, row) -> {});
  }

  /** OpenBLAS alone, on one thread, with both matrices already in its memory. */
  private static Runnable triangularProduct(int size, int rows) {
    DoublePointer triangle = new DoublePointer((long) size * size).zero();
    DoublePointer block = new DoublePointer((long) size * rows).zero();
    return () -> cblas_dtrmm(CblasRowMajor, CblasRight, CblasLower, CblasTrans, CblasNonUnit, rows, size, 1, triangle, size, block, size);
  }

  private static Gp.Options options(Problem problem, double nu) {
    Kernel kernel = new MaternKernel().create(new MaternKernel.Options(Either.ofFirst(nu), Form.ANISOTROPIC, Optional.empty(), Optional.empty()), new RecordingSetup(problem));
    return new Gp.Options(List.of(kernel), Settings.TrendKind.CONSTANT, Either.ofFirst(Settings.Noise.NONE), Optional.empty(), Settings.Criterion.ML, Optional.of(1));
  }

  private static Surrogate gp(Problem problem, double nu) {
    return new Gp().create(options(problem, nu), new RecordingSetup(problem));
  }

  private static Posterior fitted(Surrogate gp, Observations data) {
    return gp.condition(data, gp.fit(data, Parameters.NONE, new SplittableRandom(1)));
  }

  private static double seconds(Runnable work) {
    return median(() -> once(work));
  }

  /** The two take turns, since a shared machine's speed drifts from one second to the next. */
  private static double ratio(Runnable work, Runnable yardstick) {
    return median(() -> once(work) / once(yardstick));
  }

  private static double median(DoubleSupplier measure) {
    int calls = 0;
    for (long start = System.nanoTime(); System.nanoTime() - start < WARM_UP_SECONDS * 1e9; calls++) {
      measure.getAsDouble();
    }
    double[] sorted = DoubleStream.generate(measure).limit(calls == 1 ? 3 : 15).sorted().toArray();
    return sorted[sorted.length / 2];
  }

  private static double once(Runnable work) {
    long start = System.nanoTime();
    work.run();
    return (System.nanoTime() - start) / 1e9;
  }

  /** Rows of inputs in the unit cube, then the output. */
  private static Observations table(Path file) throws IOException {
    List<double[]> rows = Files.readAllLines(file).stream().map(line -> Arrays.stream(line.split(",", -1)).mapToDouble(Double::parseDouble).toArray()).toList();
    return new Observations("y", rows.stream().map(row -> Arrays.stream(row, 0, row.length - 1).map(u -> 2 * u - 1).toArray()).toArray(double[][]::new),
        new int[rows.size()], rows.stream().mapToDouble(row -> row[row.length - 1]).toArray());
  }

  private static void print(String name, double value) {
    System.out.printf(Locale.ROOT, "%s %.6g%n", name, value);
  }
}
