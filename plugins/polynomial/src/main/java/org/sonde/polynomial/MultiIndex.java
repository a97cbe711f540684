package org.sonde.polynomial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One whole number for each input, such as a term's degrees. Lower totals sort first. */
record MultiIndex(int[] entries) implements Comparable<MultiIndex> {
  static MultiIndex zero(int dimension) {
    return new MultiIndex(new int[dimension]);
  }

  int get(int input) {
    return entries[input];
  }

  int dimension() {
    return entries.length;
  }

  int total() {
    int total = 0;
    for (int entry : entries) {
      total += entry;
    }
    return total;
  }

  /** The inputs whose entries are above zero. */
  int[] active() {
    return IntStream.range(0, entries.length).filter(k -> entries[k] > 0).toArray();
  }

  MultiIndex plus(int input, int change) {
    int[] moved = entries.clone();
    moved[input] += change;
    return new MultiIndex(moved);
  }

  MultiIndex minus(MultiIndex other) {
    return new MultiIndex(
        IntStream.range(0, entries.length).map(k -> get(k) - other.get(k)).toArray());
  }

  MultiIndex map(IntUnaryOperator change) {
    return new MultiIndex(Arrays.stream(entries).map(change).toArray());
  }

  /** Every index from zero up to this one, with the last input changing fastest. */
  List<MultiIndex> box() {
    List<MultiIndex> box = List.of(zero(entries.length));
    for (int input : active()) {
      List<MultiIndex> wider = new ArrayList<>();
      for (MultiIndex index : box) {
        for (int entry = 0; entry <= entries[input]; entry++) {
          wider.add(index.plus(input, entry));
        }
      }
      box = wider;
    }
    return box;
  }

  @Override
  public int compareTo(MultiIndex other) {
    int byTotal = Integer.compare(total(), other.total());
    return byTotal != 0 ? byTotal : Arrays.compare(other.entries, entries);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof MultiIndex index && Arrays.equals(entries, index.entries);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(entries);
  }

  @Override
  public String toString() {
    return Arrays.toString(entries);
  }
}
