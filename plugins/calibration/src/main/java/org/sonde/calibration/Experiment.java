package org.sonde.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sonde.analysis.Phrases;
import org.sonde.api.problem.Domain;

/** The measurements, and which inputs they leave unknown. A row is a measurement's index. */
public final class Experiment {
  private final Domain domain;
  private final List<Measurement> measurements;
  private final int[] known;
  private final int[] unknown;
  private final List<List<Double>> conditions;
  private final boolean discrepancy;

  Experiment(Domain domain, List<Measurement> measurements, int[] known, boolean discrepancy) {
    this.domain = domain;
    this.measurements = List.copyOf(measurements);
    this.known = known;
    this.discrepancy = discrepancy;
    unknown =
        IntStream.range(0, domain.dimension())
            .filter(k -> Arrays.stream(known).noneMatch(other -> other == k))
            .toArray();
    conditions = measurements.stream().map(Measurement::condition).distinct().toList();
  }

  Domain domain() {
    return domain;
  }

  int size() {
    return measurements.size();
  }

  Measurement get(int row) {
    return measurements.get(row);
  }

  /** The inputs that each measurement gives. */
  int[] known() {
    return known;
  }

  int[] unknown() {
    return unknown;
  }

  /** The distinct ones. Without known inputs there is one, and it is empty. */
  List<List<Double>> conditions() {
    return conditions;
  }

  /** Whether the simulator may differ from reality at the true inputs. */
  boolean discrepancy() {
    return discrepancy;
  }

  String name(int input) {
    return domain.inputs().get(input).name();
  }

  Map<String, int[]> rowsByOutput() {
    return grouped(IntStream.range(0, size()).toArray(), Measurement::output);
  }

  /** The rows by a trait, in the order in which each value of it first occurs. */
  <K> Map<K, int[]> grouped(int[] rows, Function<Measurement, K> trait) {
    Map<K, int[]> groups = new LinkedHashMap<>();
    Arrays.stream(rows)
        .boxed()
        .collect(
            Collectors.groupingBy(
                row -> trait.apply(get(row)), LinkedHashMap::new, Collectors.toList()))
        .forEach((key, own) -> groups.put(key, own.stream().mapToInt(row -> row).toArray()));
    return groups;
  }

  /** The point with its known inputs set to a condition. */
  double[] under(List<Double> condition, double[] point) {
    double[] moved = point.clone();
    for (int j = 0; j < known.length; j++) {
      moved[known[j]] = condition.get(j);
    }
    return moved;
  }

  List<Double> conditionOf(double[] point) {
    return Arrays.stream(known).mapToObj(k -> point[k]).toList();
  }

  /** Whether the point's unknown inputs lie in the region under every condition. */
  boolean allows(double[] point) {
    return !domain.hasRegion()
        || conditions.stream().allMatch(condition -> domain.contains(under(condition, point)));
  }

  /** In the unknown inputs alone. */
  double squaredDistance(double[] point, double[] other) {
    double sum = 0;
    for (int k : unknown) {
      sum += Math.pow(domain.axis(k).distance(point[k], other[k]), 2);
    }
    return sum;
  }

  /** The user's value of a known input in a row. */
  double knownValue(int row, int input) {
    return domain.toUser(under(get(row).condition(), new double[domain.dimension()]))[input];
  }

  /** Such as {@code gain at 400, load = 3}. */
  String describe(int row) {
    List<String> place = new ArrayList<>();
    get(row).at().ifPresent(at -> place.add(Phrases.number(at, 6)));
    if (known.length > 0) {
      place.add(conditionText(row));
    }
    return get(row).output() + (place.isEmpty() ? "" : " at " + String.join(", ", place));
  }

  String conditionText(int row) {
    return Arrays.stream(known)
        .mapToObj(k -> name(k) + " = " + text(k, knownValue(row, k)))
        .collect(Collectors.joining(", "));
  }

  private String text(int input, double value) {
    return domain.axis(input).choices().isEmpty()
        ? Phrases.number(value, 6)
        : domain.axis(input).text(value);
  }
}
