package org.sonde.numerics;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;
import org.sonde.numerics.algebra.Algebra;

/**
 * A bounded set {x : Gx ≤ h} of about unit size, to be sampled whatever its volume or shape. The
 * walk is hit-and-run along the axes of the Dikin ellipsoid at the analytic centre, in whose frame
 * even a thin slab is round.
 */
public final class Polytope {
  /** A set that holds no ball of this radius is empty, as far as rounding can tell. */
  private static final double LEAST_RADIUS = 1e-9;

  private static final int MOST_NEWTON_STEPS = 500;

  /** Newton's method stops this near the centre, measured in the ellipsoid. */
  private static final double CENTRED = 0.01;

  /** The most times that a slice is shrunk before the walk stays where it is. */
  private static final int MOST_SHRINKS = 50;

  private final double[] centre;
  private final double[] slacks;
  private final double[][] directions;

  /** G times each direction. */
  private final double[][] rates;

  private Polytope(double[][] rows, double[] bounds, double[] inside) {
    double[] x = inside;
    for (int step = 0; x.length > 0 && step < MOST_NEWTON_STEPS; step++) {
      // Newton's step for the log barrier is the least-squares solution of (G / slack) step = −1.
      RealMatrix weighted = weighted(rows, slacks(rows, bounds, x));
      double[] ones = new double[rows.length];
      Arrays.fill(ones, -1);
      DecompositionSolver solver = new QRDecomposition(weighted).getSolver();
      double[] move = solver.solve(MatrixUtils.createRealVector(ones)).toArray();
      double length = MatrixUtils.createRealVector(weighted.operate(move)).getNorm();
      if (length < CENTRED) {
        break;
      }
      Lanes.addScaled(1 / (1 + length), move, 0, x, x.length);
    }
    centre = x;
    slacks = slacks(rows, bounds, x);
    directions = x.length == 0 ? new double[0][] : axes(weighted(rows, slacks));
    rates = new double[x.length][rows.length];
    for (int k = 0; k < x.length; k++) {
      double[] direction = directions[k];
      Arrays.setAll(rates[k], i -> Lanes.dot(rows[i], 0, direction, direction.length));
    }
  }

  /** Empty if it has no inside. With no variables, it is the one point. */
  public static Optional<Polytope> of(int dimension, double[][] rows, double[] bounds) {
    return deepest(dimension, rows, bounds).map(inside -> new Polytope(rows, bounds, inside));
  }

  /** A Markov chain from the centre, whose law tends to this density within the set. */
  public Walk walk(ToDoubleFunction<double[]> logDensity, RandomGenerator random) {
    return new Walk(logDensity, random);
  }

  /** The centre of the largest ball inside. */
  private static Optional<double[]> deepest(int dimension, double[][] rows, double[] bounds) {
    if (dimension == 0) {
      return Optional.of(new double[0]).filter(x -> Arrays.stream(bounds).allMatch(h -> h > 0));
    }
    Algebra.silenceOjAlgo();
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    for (int k = 0; k < dimension; k++) {
      model.addVariable();
    }
    Variable radius = model.addVariable().weight(1);
    for (int i = 0; i < rows.length; i++) {
      double norm = Math.sqrt(Lanes.dot(rows[i], 0, rows[i], dimension));
      if (norm == 0 && bounds[i] <= 0) {
        return Optional.empty();
      } else if (norm > 0) {
        Expression side = model.addExpression().upper(bounds[i] / norm).set(radius, 1);
        for (int k = 0; k < dimension; k++) {
          side.set(k, rows[i][k] / norm);
        }
      }
    }
    Optimisation.Result best = model.maximise();
    double[] x = new double[dimension];
    Arrays.setAll(x, best::doubleValue);
    return Optional.of(x)
        .filter(unused -> best.getState().isFeasible() && best.getValue() >= LEAST_RADIUS)
        .filter(unused -> Arrays.stream(slacks(rows, bounds, x)).allMatch(slack -> slack > 0));
  }

  private static double[] slacks(double[][] rows, double[] bounds, double[] x) {
    double[] slacks = new double[rows.length];
    Arrays.setAll(slacks, i -> bounds[i] - Lanes.dot(rows[i], 0, x, x.length));
    return slacks;
  }

  private static RealMatrix weighted(double[][] rows, double[] slacks) {
    double[][] weighted = new double[rows.length][];
    Arrays.setAll(weighted, i -> Arrays.stream(rows[i]).map(g -> g / slacks[i]).toArray());
    return MatrixUtils.createRealMatrix(weighted);
  }

  /** The columns of R⁻¹. Forming RᵀR instead would square a slab's thinness. */
  private static double[][] axes(RealMatrix weighted) {
    int last = weighted.getColumnDimension() - 1;
    RealMatrix upper = new QRDecomposition(weighted).getR().getSubMatrix(0, last, 0, last);
    return MatrixUtils.inverse(upper).transpose().getData();
  }

  /** Each move is a slice sample on a chord, as in Neal, "Slice sampling". */
  public final class Walk {
    private final ToDoubleFunction<double[]> logDensity;
    private final RandomGenerator random;
    private final double[] room = slacks.clone();
    private double[] x = centre.clone();
    private double height;

    private Walk(ToDoubleFunction<double[]> logDensity, RandomGenerator random) {
      this.logDensity = logDensity;
      this.random = random;
      height = logDensity.applyAsDouble(x);
    }

    /** The point after so many more moves along each direction. */
    public double[] after(int sweeps) {
      for (long move = 0; move < (long) sweeps * x.length; move++) {
        move((int) (move % x.length));
      }
      return x.clone();
    }

    private void move(int along) {
      double[] rate = rates[along];
      double from = Double.NEGATIVE_INFINITY;
      double to = Double.POSITIVE_INFINITY;
      for (int i = 0; i < rate.length; i++) {
        double reach = Math.max(0, room[i]) / rate[i];
        from = rate[i] < 0 ? Math.max(from, reach) : from;
        to = rate[i] > 0 ? Math.min(to, reach) : to;
      }
      double level = height - random.nextExponential();
      for (int shrinks = 0; shrinks < MOST_SHRINKS; shrinks++) {
        double step = from + (to - from) * random.nextDouble();
        double[] trial = x.clone();
        Lanes.addScaled(step, directions[along], 0, trial, trial.length);
        double there = logDensity.applyAsDouble(trial);
        if (there >= level) {
          Lanes.addScaled(-step, rate, 0, room, room.length);
          x = trial;
          height = there;
          return;
        }
        from = step < 0 ? step : from;
        to = step < 0 ? to : step;
      }
    }
  }
}
