package org.sonde.analysis.error;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sonde.api.model.Observations;
import org.sonde.api.problem.Domain;
import org.sonde.numerics.DataSupport;

/**
 * The places that an error is averaged over, each with the observations nearest to it.
 *
 * @param nearest for each node, the indices of those observations; several if they share a point
 * @param atRuns whether the nodes are the runs themselves
 */
record Cells(double[][] nodes, int[][] nearest, boolean atRuns) {
  private static final int NODES = 1024;

  /** The inputs' measure, less the places that are nearer to a failed run than to a sound one. */
  static Cells of(Evidence evidence, Observations data) {
    if (evidence.importedOnly()) {
      int top = evidence.problem().topLevel();
      int[] own = IntStream.range(0, data.size()).filter(i -> data.levels()[i] == top).toArray();
      return new Cells(
          data.atLevel(top).points(),
          Arrays.stream(own).mapToObj(i -> new int[] {i}).toArray(int[][]::new),
          true);
    }
    double[][] all = evidence.problem().domain().spread(NODES, evidence.random());
    Cells sound = around(evidence, all, data.points(), failedPoints(evidence));
    return sound.nodes.length > 0 ? sound : around(evidence, all, data.points(), new double[0][]);
  }

  /** The part of the measure that the observations reach; there may be no node in it. */
  static Cells supported(Evidence evidence, Observations data) {
    double[][] all = evidence.problem().domain().spread(NODES, evidence.random());
    DataSupport support = Coverage.support(evidence.problem().domain(), data.points(), all);
    double[][] reached = Arrays.stream(all).filter(support::supports).toArray(double[][]::new);
    return around(evidence, reached, data.points(), failedPoints(evidence));
  }

  /** A cheap level's failure says nothing of the top level, which is the one asked about. */
  private static double[][] failedPoints(Evidence evidence) {
    return evidence.runs().stream()
        .filter(run -> run.site().level() == evidence.problem().topLevel())
        .filter(run -> !run.excluded() && !run.outputs().containsKey(evidence.output()))
        .map(run -> run.site().point())
        .toArray(double[][]::new);
  }

  private static Cells around(
      Evidence evidence, double[][] nodes, double[][] points, double[][] failed) {
    Domain domain = evidence.problem().domain();
    List<double[]> kept = new ArrayList<>();
    List<int[]> nearest = new ArrayList<>();
    double[] distances = new double[points.length];
    for (double[] node : nodes) {
      Arrays.setAll(distances, i -> domain.squaredDistance(node, points[i]));
      double least = Arrays.stream(distances).min().orElseThrow();
      if (Arrays.stream(failed).allMatch(point -> domain.squaredDistance(node, point) > least)) {
        kept.add(node);
        nearest.add(IntStream.range(0, points.length).filter(i -> distances[i] == least).toArray());
      }
    }
    return new Cells(kept.toArray(double[][]::new), nearest.toArray(int[][]::new), false);
  }

  /** Each observation's part of the mean of a quantity that is given at the nodes. */
  double[] shares(double[] atNodes, int observations) {
    double[] shares = new double[observations];
    for (int node = 0; node < nodes.length; node++) {
      for (int owner : nearest[node]) {
        shares[owner] += atNodes[node] / nearest[node].length / nodes.length;
      }
    }
    return shares;
  }
}
