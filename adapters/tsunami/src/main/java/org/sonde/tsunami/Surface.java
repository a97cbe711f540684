package org.sonde.tsunami;

import java.util.Arrays;

/**
 * The height η on a block of nodes, stepped by the staggered leapfrog scheme for ∂η/∂t = −∇·M and
 * ∂M/∂t = −gD∇η. Eliminating the fluxes M leaves η⁺ = 2η − η⁻ + Σ w (η(neighbour) − η), with w = gD
 * Δt²/Δx² on each face: the same numbers from half the memory traffic.
 *
 * <p>The JIT compiler vectorises a loop only if all its arrays share one index, so each row's
 * neighbours are first copied into place. Only + and × are used, so the bits never depend on it.
 */
final class Surface {
  private final double[] west;
  private final double[] east;
  private final double[] westWeights;

  // The weights of the faces to the east and north of each node; empty on a flat seabed.
  private final double[][] eastWeights;
  private final double[][] northWeights;
  private final double flatWeight;

  private double[][] now;
  private double[][] before;

  /** Takes over the heights of a surface at rest, where every face has the same weight. */
  Surface(double[][] heights, double weight) {
    this(heights, weight, new double[0][], new double[0][]);
  }

  /** The same where the weight is given at the nodes. A node of weight 0 is land, and reflects. */
  Surface(double[][] heights, double[][] weights) {
    this(heights, 0, faces(weights, 0, 1), faces(weights, 1, 0));
  }

  private Surface(
      double[][] heights, double flatWeight, double[][] eastWeights, double[][] northWeights) {
    this.flatWeight = flatWeight;
    this.eastWeights = eastWeights;
    this.northWeights = northWeights;
    now = heights;
    before = Arrays.stream(heights).map(double[]::clone).toArray(double[][]::new);
    west = new double[heights[0].length];
    east = west.clone();
    westWeights = west.clone();
  }

  double height(int row, int column) {
    return now[row][column];
  }

  /** Computes the next heights of a row, from one column up to but not including another. */
  void advance(int row, int from, int to) {
    System.arraycopy(now[row], from - 1, west, from, to - from);
    System.arraycopy(now[row], from + 1, east, from, to - from);
    if (eastWeights.length == 0) {
      overFlatBed(row, from, to);
    } else {
      overUnevenBed(row, from, to);
    }
  }

  /** The surface starts at rest, so its fluxes have only half a step to grow in the first one. */
  void halveChange() {
    for (int row = 0; row < now.length; row++) {
      for (int i = 0; i < now[row].length; i++) {
        before[row][i] = (before[row][i] + now[row][i]) / 2;
      }
    }
  }

  /** Makes the computed heights the present ones. */
  void flip() {
    double[][] next = before;
    before = now;
    now = next;
  }

  private void overFlatBed(int row, int from, int to) {
    double[] next = before[row];
    double[] here = now[row];
    double[] south = now[row - 1];
    double[] north = now[row + 1];
    double[] left = west;
    double[] right = east;
    double weight = flatWeight;
    double own = 2 - 4 * weight;
    for (int i = from; i < to; i++) {
      next[i] = own * here[i] - next[i] + weight * ((left[i] + right[i]) + (south[i] + north[i]));
    }
  }

  private void overUnevenBed(int row, int from, int to) {
    double[] next = before[row];
    double[] here = now[row];
    for (int i = from; i < to; i++) {
      next[i] = 2 * here[i] - next[i];
    }
    System.arraycopy(eastWeights[row], from - 1, westWeights, from, to - from);
    addInflow(next, here, west, westWeights, from, to);
    addInflow(next, here, east, eastWeights[row], from, to);
    addInflow(next, here, now[row - 1], northWeights[row - 1], from, to);
    addInflow(next, here, now[row + 1], northWeights[row], from, to);
  }

  private static void addInflow(
      double[] next, double[] here, double[] neighbour, double[] weights, int from, int to) {
    for (int i = from; i < to; i++) {
      next[i] += weights[i] * (neighbour[i] - here[i]);
    }
  }

  private static double[][] faces(double[][] nodes, int up, int across) {
    double[][] faces = new double[nodes.length][nodes[0].length];
    for (int row = 0; row + up < nodes.length; row++) {
      for (int i = 0; i + across < nodes[row].length; i++) {
        double one = nodes[row][i];
        double other = nodes[row + up][i + across];
        faces[row][i] = one > 0 && other > 0 ? (one + other) / 2 : 0;
      }
    }
    return faces;
  }
}
