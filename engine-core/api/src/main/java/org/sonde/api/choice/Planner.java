package org.sonde.api.choice;

import java.util.List;

/** An allocator that fixes the runs at each level before anything is spent. */
public interface Planner extends Allocator {
  /** The runs at each level, cheapest first. */
  List<Integer> runs();

  /** The same from a closed form that ignores whole numbers; empty where it does not apply. */
  List<Double> closedForm();
}
