package org.sonde.goals.relaxed;

import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.sonde.api.model.Observations;
import org.sonde.api.problem.Domain;

/**
 * Counts each cluster of runs once. Otherwise the runs at an optimum become the whole range of
 * interest, and each is predicted from its twins: a model that relaxes all the rest then scores
 * perfectly, and is sure that nothing better lies anywhere else.
 */
final class Clusters {
  /** Runs within this scaled distance of a cluster's leader belong to it. */
  private static final double RADIUS = 0.05;

  private Clusters() {}

  /** The run nearest to the target values in each cluster; all runs if those are too few. */
  static Observations leaders(Observations data, double[] distances, Domain domain, int fewest) {
    BitSet leaders = new BitSet();
    IntStream.range(0, data.size())
        .boxed()
        .sorted(Comparator.comparingDouble(i -> distances[i]))
        .forEachOrdered(
            i -> {
              double[] point = data.points()[i];
              if (leaders.stream()
                  .allMatch(
                      j -> domain.squaredDistance(point, data.points()[j]) > RADIUS * RADIUS)) {
                leaders.set(i);
              }
            });
    return leaders.cardinality() < fewest ? data : data.where(leaders::get);
  }
}
