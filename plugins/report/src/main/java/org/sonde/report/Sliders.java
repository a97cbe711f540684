package org.sonde.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.sonde.api.problem.Axis;
import org.sonde.api.problem.Domain;

/**
 * The inputs that the page can move, and the stops that each can take. The page holds predictions
 * for every setting, so with many inputs only one may be away from its start at a time.
 */
final class Sliders {
  private static final int MOST_INPUTS = 10;
  private static final int MOST_TOGETHER = 4;
  private static final int MOST_SETTINGS = 729;
  private static final int MOST_CHOICES = 40;
  private static final double NORMAL_REACH = 2.5;

  private final Domain domain;
  private final double[] start;
  private final List<Integer> inputs;
  private final List<double[]> stops = new ArrayList<>();

  /** Around a scaled point, for the first of the inputs, which come in order of influence. */
  Sliders(Domain domain, double[] start, List<Integer> ranked, boolean sparing) {
    this.domain = domain;
    this.start = start;
    inputs = ranked.subList(0, Math.min(MOST_INPUTS, ranked.size()));
    int count = inputs.size() <= 2 ? 17 : inputs.size() == 3 ? 9 : 5;
    for (int input : inputs) {
      double[] values = evenly(input, sparing ? count / 2 + 1 : count);
      int nearest =
          IntStream.range(0, values.length)
              .boxed()
              .min(Comparator.comparingDouble(i -> Math.abs(values[i] - start[input])))
              .orElseThrow();
      values[nearest] = start[input];
      stops.add(values);
    }
  }

  int size() {
    return inputs.size();
  }

  int input(int slider) {
    return inputs.get(slider);
  }

  /** The inputs of the map, or the only one. */
  List<Integer> mapInputs() {
    return inputs.subList(0, Math.min(2, size()));
  }

  private boolean together() {
    return size() <= MOST_TOGETHER
        && stops.stream().mapToInt(each -> each.length).reduce(1, (a, b) -> a * b) <= MOST_SETTINGS;
  }

  /** Whether the first two inputs span a map, which choices do not. */
  boolean hasMap() {
    return size() >= 2 && mapInputs().stream().allMatch(k -> domain.axis(k).choices().isEmpty());
  }

  /** At most so many scaled values across an input's range, each once; or its choices. */
  double[] evenly(int input, int count) {
    Axis axis = domain.axis(input);
    double reach = axis.reach(Math.max(NORMAL_REACH, Math.abs(start[input])));
    return (axis.choices().isEmpty()
            ? IntStream.range(0, count).mapToDouble(i -> reach * (2.0 * i / (count - 1) - 1))
            : Arrays.stream(axis.grid(MOST_CHOICES)))
        .map(value -> domain.snap(startWith(input, value), k -> true)[input])
        .distinct()
        .toArray();
  }

  /** The coordinate that is a share of the way across an input's axis, as the page draws it. */
  double across(int input, double[] ends, double share) {
    double[] values = domain.toUser(start);
    double from = ends[0];
    double to = ends[ends.length - 1];
    values[input] =
        domain.axis(input).logarithmic()
            ? from * Math.pow(to / from, share)
            : from + share * (to - from);
    return domain.toScaled(values)[input];
  }

  double[] inUserUnits(int input, double[] scaled) {
    return Arrays.stream(scaled)
        .map(value -> domain.toUser(startWith(input, value))[input])
        .toArray();
  }

  /** Every setting of the sliders other than these, as the index of each one's stop. */
  List<int[]> settings(List<Integer> axes) {
    List<int[]> settings = new ArrayList<>();
    settings.add(IntStream.range(0, size()).map(this::home).toArray());
    for (int slider = 0; slider < size(); slider++) {
      if (axes.contains(slider)) {
        continue;
      }
      for (int[] base : List.copyOf(together() ? settings : settings.subList(0, 1))) {
        for (int stop = 0; stop < stops.get(slider).length; stop++) {
          if (stop != home(slider)) {
            int[] moved = base.clone();
            moved[slider] = stop;
            settings.add(moved);
          }
        }
      }
    }
    return settings;
  }

  double[] point(int[] setting) {
    double[] point = start.clone();
    for (int slider = 0; slider < size(); slider++) {
      point[input(slider)] = stops.get(slider)[setting[slider]];
    }
    return point;
  }

  Fields data() {
    return new Fields()
        .with("together", together())
        .with("start", domain.toUser(start))
        .with("list", IntStream.range(0, size()).mapToObj(this::data).toList());
  }

  private Fields data(int slider) {
    return new Fields()
        .with("input", input(slider))
        .with("home", home(slider))
        .with("stops", inUserUnits(input(slider), stops.get(slider)));
  }

  private int home(int slider) {
    return Arrays.binarySearch(stops.get(slider), start[input(slider)]);
  }

  private double[] startWith(int input, double value) {
    double[] point = start.clone();
    point[input] = value;
    return point;
  }
}
