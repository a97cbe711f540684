package org.sonde.analysis;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.sonde.analysis.error.Coverage;
import org.sonde.analysis.error.CurveSample;
import org.sonde.api.model.CurvePosterior;
import org.sonde.api.problem.Domain;
import org.sonde.numerics.Lanes;

/**
 * Sobol indices of a curve: at each position, and for the whole, whose variances are the sums over
 * the positions (Gamboa, Janon, Klein and Lagnoux, 2014).
 */
final class CurveSensitivity {
  private static final int MOST_POSITIONS = 128;
  private static final int BLOCKS = Uncertain.BLOCKS;
  private static final int NODES = 128;

  /** Bounds predictions × runs, which is what each of a curve's many fits costs. */
  private static final double WORK = 1e6;

  private final Domain domain;
  private final double[] positions;
  private final int rows;
  private final Sampling design;

  /** By position, then by sample of the design, then by row. */
  private final double[][][] values;

  private final List<SobolEstimates> along;
  private final SobolEstimates whole;

  /** The emulator's own error, as a share of the curve's standard deviation. */
  private final double doubt;

  CurveSensitivity(
      Domain domain, CurvePosterior curve, Optional<Integer> samples, RandomGenerator random) {
    this.domain = domain;
    positions =
        Statistics.evenly(curve.grid().length, MOST_POSITIONS)
            .mapToDouble(j -> curve.grid()[j])
            .toArray();
    double cost = (domain.dimension() + 2.0) * curve.observations().size();
    rows =
        samples.map(Integer::highestOneBit).orElse(Statistics.affordable(WORK / cost, 512, 2048));
    design = Sampling.of(domain, rows, random);
    CurvePosterior.Values predictor = curve.at(positions);
    values = new double[positions.length][design.samples()][rows];
    for (int sample = 0; sample < design.samples(); sample++) {
      double[][] means = predictor.means(design.sample(sample, rows));
      for (int j = 0; j < positions.length; j++) {
        for (int i = 0; i < rows; i++) {
          values[j][sample][i] = means[i][j];
        }
      }
    }
    along = estimates(0, rows);
    whole = average(along);
    CurveSample sample = CurveSample.of(curve, Arrays.copyOf(design.base(), NODES));
    doubt =
        Math.sqrt(
            Math.max(0, Statistics.square(sample.claimed()) - Statistics.square(sample.noise()))
                / whole.variance());
  }

  /** Its entry of the summary. */
  Map<String, Object> entry(Coverage coverage) {
    Map<String, Object> result = new LinkedHashMap<>();
    Map<String, Object> byPosition = new LinkedHashMap<>();
    result.put("method", "sampling");
    result.put("variance", whole.variance());
    byPosition.put("at", Arrays.stream(positions).boxed().toList());
    byPosition.put("mean", along.stream().map(SobolEstimates::mean).toList());
    byPosition.put("variance", along.stream().map(SobolEstimates::variance).toList());
    coverage.warning().ifPresent(warning -> result.put("note", warning));
    if (domain.hasRegion()) {
      result.put(
          "note",
          "The region makes the inputs dependent, so Sobol indices would mislead and are left out.");
    } else if (coverage.objection().isPresent()) {
      result.put("note", coverage.objection().get() + " So Sobol indices are left out.");
    } else if (whole.variance() == 0) {
      result.put("note", "The emulator is constant, so no input matters to it.");
    } else {
      List<SobolEstimates> blocks =
          IntStream.range(0, BLOCKS)
              .mapToObj(b -> average(estimates(b * rows / BLOCKS, (b + 1) * rows / BLOCKS)))
              .toList();
      Map<String, Object> intervals = new LinkedHashMap<>();
      Map<String, ToDoubleBiFunction<SobolEstimates, Integer>> indices = new LinkedHashMap<>();
      if (domain.independent()) {
        indices.put("first", SobolEstimates::firstIndex);
        indices.put("total", SobolEstimates::totalIndex);
      } else {
        indices.put("shapley", SobolEstimates::shapleyEffect);
      }
      indices.forEach(
          (key, index) -> {
            result.put(key, ByInput.of(domain, k -> index.applyAsDouble(whole, k)));
            intervals.put(
                key,
                ByInput.of(domain, k -> interval(blocks, each -> index.applyAsDouble(each, k))));
            byPosition.put(
                key,
                ByInput.of(
                    domain,
                    k -> along.stream().map(each -> index.applyAsDouble(each, k)).toList()));
          });
      result.put("intervals", intervals);
    }
    result.put("along", byPosition);
    return result;
  }

  /** An index is a squared norm, so the emulator's error moves its root by no more than itself. */
  private List<Double> interval(
      List<SobolEstimates> blocks, ToDoubleFunction<SobolEstimates> index) {
    double value = index.applyAsDouble(whole);
    double sampling =
        Uncertain.STUDENT * Statistics.standardError(blocks.stream().mapToDouble(index).toArray());
    double below = value - Statistics.square(Math.max(0, Math.sqrt(value) - doubt));
    double above = Statistics.square(Math.sqrt(value) + doubt) - value;
    return List.of(
        Math.max(0, value - Math.hypot(below, sampling)),
        Math.min(1, value + Math.hypot(above, sampling)));
  }

  private List<SobolEstimates> estimates(int from, int to) {
    return Arrays.stream(values)
        .map(at -> SobolEstimates.estimate(design, at, from, to, List.of()))
        .toList();
  }

  private static SobolEstimates average(List<SobolEstimates> all) {
    double[] first = new double[all.get(0).first().length];
    double[] total = new double[first.length];
    for (SobolEstimates each : all) {
      Lanes.addScaled(1.0 / all.size(), each.first(), 0, first, first.length);
      Lanes.addScaled(1.0 / all.size(), each.total(), 0, total, total.length);
    }
    return new SobolEstimates(
        Statistics.mean(all.size(), j -> all.get(j).mean()),
        Statistics.mean(all.size(), j -> all.get(j).variance()),
        new double[0],
        first,
        total);
  }
}
