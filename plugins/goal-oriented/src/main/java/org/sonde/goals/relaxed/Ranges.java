package org.sonde.goals.relaxed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonde.api.model.Observations;

/**
 * The relaxation range R: disjoint closed intervals, in order. A value in one may move within it.
 */
record Ranges(List<Interval> intervals) {
  static final Ranges NONE = new Ranges(List.of());

  /** The union of intervals that may overlap. */
  static Ranges union(List<Interval> parts) {
    List<Interval> merged = new ArrayList<>();
    for (Interval part :
        parts.stream().sorted(Comparator.comparingDouble(Interval::lower)).toList()) {
      int last = merged.size() - 1;
      if (last >= 0 && part.lower() <= merged.get(last).upper()) {
        merged.set(
            last,
            new Interval(
                merged.get(last).lower(), Math.max(part.upper(), merged.get(last).upper())));
      } else {
        merged.add(part);
      }
    }
    return new Ranges(List.copyOf(merged));
  }

  static Ranges outside(Interval kept) {
    return new Ranges(List.of(kept)).complement();
  }

  /** The reverse of {@link #ends}. */
  static Ranges of(double[] ends) {
    return new Ranges(
        IntStream.range(0, ends.length / 2)
            .mapToObj(i -> new Interval(ends[2 * i], ends[2 * i + 1]))
            .toList());
  }

  /** The bounds of each interval in turn. */
  double[] ends() {
    return intervals.stream()
        .flatMapToDouble(one -> DoubleStream.of(one.lower(), one.upper()))
        .toArray();
  }

  /** The gaps, with their ends. */
  Ranges complement() {
    double[] ends =
        Stream.of(
                DoubleStream.of(Double.NEGATIVE_INFINITY),
                Arrays.stream(ends()),
                DoubleStream.of(Double.POSITIVE_INFINITY))
            .flatMapToDouble(part -> part)
            .toArray();
    return new Ranges(
        of(ends).intervals.stream().filter(gap -> gap.lower() < gap.upper()).toList());
  }

  boolean contains(double value) {
    return intervals.stream().anyMatch(interval -> interval.contains(value));
  }

  /** The values that an observation may be relaxed to: its interval, or only itself. */
  Interval allowedValues(double value) {
    return intervals.stream()
        .filter(interval -> interval.contains(value))
        .findFirst()
        .orElse(new Interval(value, value));
  }

  /** The data with each value in a half-line moved to its end, so that extremes set no scale. */
  Observations clipped(Observations data) {
    double[] values =
        Arrays.stream(data.values())
            .map(
                value -> {
                  Interval allowed = allowedValues(value);
                  return Double.isInfinite(allowed.upper())
                      ? allowed.lower()
                      : Double.isInfinite(allowed.lower()) ? allowed.upper() : value;
                })
            .toArray();
    return new Observations(data.output(), data.points(), data.levels(), values);
  }
}
