package org.sonde.api.model;

import java.util.List;

/** A posterior that learns from a run by comparing it with cheaper runs at the same point. */
public interface Nested extends Levelled {
  /** The cheaper levels that should also be run wherever this one is, cheapest first. */
  List<Integer> partners(int level);
}
