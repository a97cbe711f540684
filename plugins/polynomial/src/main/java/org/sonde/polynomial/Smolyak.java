package org.sonde.polynomial;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Conrad and Marzouk's Smolyak sum of tensor projections, each on its own grid and basis, which
 * keeps it free of internal aliasing. It takes every grid that the values complete, together with
 * all coarser ones, so the runs alone determine it.
 */
final class Smolyak {
  /** The finest rule has 129 nodes. */
  static final int TOP_LEVEL = 7;

  /**
   * A grid that adds less than this share of the largest contribution adds only rounding error, and
   * counts as adding nothing.
   */
  private static final double ROUNDING = 1e-14;

  private final List<Family> families;
  private final Map<MultiIndex, Map<MultiIndex, Double>> projections = new HashMap<>();

  /** By levels, what each grid adds to all the coarser ones. */
  private final Map<MultiIndex, Map<MultiIndex, Double>> differences = new TreeMap<>();

  private final Map<MultiIndex, Double> norms = new HashMap<>();

  Smolyak(List<Family> families, NodeValues values) {
    this.families = families;
    TreeSet<MultiIndex> waiting = new TreeSet<>(List.of(MultiIndex.zero(families.size())));
    double largest = 0;
    for (MultiIndex levels = waiting.pollFirst(); levels != null; levels = waiting.pollFirst()) {
      if (admits(levels) && take(levels, values)) {
        Map<MultiIndex, Double> added = difference(levels);
        differences.put(levels, added);
        double norm = Math.sqrt(added.values().stream().mapToDouble(c -> c * c).sum());
        largest = Math.max(largest, norm);
        norms.put(levels, levels.total() > 0 && norm > ROUNDING * largest ? norm : 0);
        for (int k = 0; k < families.size(); k++) {
          waiting.add(levels.plus(k, 1));
        }
      }
    }
  }

  /** Rules have 1, 3, 5, 9, 17, … nodes: each adds odd and even degrees, and all share 0. */
  static TensorGrid grid(List<Family> families, MultiIndex levels) {
    return new TensorGrid(families, levels.map(level -> level == 0 ? 0 : 1 << level));
  }

  /** How many of a grid's nodes no coarser grid has. */
  static double ownNodes(MultiIndex levels) {
    return Math.scalb(1.0, levels.total());
  }

  /** The levels of the grids in the sum, coarsest first. */
  Set<MultiIndex> grids() {
    return differences.keySet();
  }

  /** How many nodes the grids in the sum have together. */
  double nodes() {
    return grids().stream().mapToDouble(Smolyak::ownNodes).sum();
  }

  boolean has(MultiIndex levels) {
    return norms.containsKey(levels);
  }

  /** The root mean square of what a grid adds; 0 for the centre, for rounding, or if unknown. */
  double norm(MultiIndex levels) {
    return norms.getOrDefault(levels, 0.0);
  }

  Expansion sum() {
    return sum(levels -> true);
  }

  /** The sum without its finest grids: those that have no finer neighbour in it. */
  Expansion coarserSum() {
    return sum(
        levels ->
            levels.total() == 0
                || IntStream.range(0, families.size()).anyMatch(k -> has(levels.plus(k, 1))));
  }

  private Expansion sum(Predicate<MultiIndex> kept) {
    Map<MultiIndex, Double> terms = new TreeMap<>();
    differences.forEach(
        (levels, added) -> {
          if (kept.test(levels)) {
            add(1, added, terms);
          }
        });
    return Expansion.of(families, terms);
  }

  private boolean admits(MultiIndex levels) {
    return Arrays.stream(levels.active())
        .allMatch(k -> levels.get(k) <= TOP_LEVEL && has(levels.plus(k, -1)));
  }

  private boolean take(MultiIndex levels, NodeValues values) {
    grid(families, levels).project(values).ifPresent(terms -> projections.put(levels, terms));
    return projections.containsKey(levels);
  }

  /** The product over the inputs of (this level's projection − the one below). */
  private Map<MultiIndex, Double> difference(MultiIndex levels) {
    Map<MultiIndex, Double> terms = new TreeMap<>();
    for (MultiIndex down : levels.map(level -> Math.min(level, 1)).box()) {
      int sign = down.total() % 2 == 0 ? 1 : -1;
      add(sign, Objects.requireNonNull(projections.get(levels.minus(down))), terms);
    }
    return terms;
  }

  private static void add(int sign, Map<MultiIndex, Double> terms, Map<MultiIndex, Double> sum) {
    terms.forEach((term, coefficient) -> sum.merge(term, sign * coefficient, Double::sum));
  }
}
