package org.sonde.kriging.kernel;

import java.util.Arrays;
import org.sonde.api.model.Correlation;
import org.sonde.api.model.Smooth;
import org.sonde.api.problem.Domain;
import org.sonde.numerics.Lanes;
import org.sonde.numerics.Points;
import org.sonde.numerics.Scratch;

/**
 * A profile of the distance, blended with the average of a Gaussian main effect for each input, all
 * on inputs that may be warped. Its hyperparameters are the log lengths, the main effects' own if
 * they have any, the logit of their share, and any warps.
 */
final class MainEffectsCorrelation implements Correlation, Smooth {
  /** The standard deviations of a normal input over which a warp bends. */
  private static final double NORMAL_REACH = 3;

  private static final Scratch JOINT = new Scratch();
  private static final Scratch TERM = new Scratch();

  private final Family family;
  private final Domain domain;
  private final Profile profile;
  private final int dimension;
  private final double[] rates;

  /** Each main effect's squared rate, over that of the joint part. */
  private final double[] mainRatios;

  private final int mainAt;
  private final int shareAt;
  private final double share;
  private final double rest;
  private final InputWarp[] warps;

  MainEffectsCorrelation(Family family, double[] values, Domain domain) {
    this.family = family;
    this.domain = domain;
    profile = family.profile();
    dimension = domain.dimension();
    mainAt = family.mainEffects() == Family.MainEffects.OWN_LENGTHS ? dimension : 0;
    shareAt = mainAt + dimension;
    share = 1 / (1 + Math.exp(-values[shareAt]));
    rest = 1 / (1 + Math.exp(values[shareAt]));
    rates = new double[dimension];
    mainRatios = new double[dimension];
    warps = new InputWarp[dimension];
    for (int k = 0; k < dimension; k++) {
      rates[k] = Math.exp(-values[k]);
      mainRatios[k] = Math.exp(2 * (values[k] - values[mainAt + k]));
      warps[k] =
          new InputWarp(
              family.warped() ? values[shareAt + 1 + k] : 0, domain.axis(k).reach(NORMAL_REACH));
    }
  }

  @Override
  public boolean stationary() {
    return !family.warped();
  }

  @Override
  public Rows against(double[][] points) {
    return new WarpedRows(points);
  }

  /** The fixed points as seen from one point: each distance is a column's entry less the origin. */
  private record From(double[] position, double[] origin, double[][] columns) {}

  private final class WarpedRows implements Rows {
    /** The points' warped coordinates, in lengths. */
    private final double[][] columns;

    /** Their derivatives in the warps' strengths. */
    private final double[][] byStrength;

    /** The columns of the inputs that are choices, which take no warp. */
    private final Columns choices;

    WarpedRows(double[][] points) {
      double[] ones = new double[dimension];
      Arrays.fill(ones, 1);
      columns =
          Points.columns(
              Arrays.stream(points).map(domain::positions).toArray(double[][]::new), ones);
      choices = new Columns(domain, points, rates);
      byStrength = new double[dimension][family.warped() ? points.length : 0];
      for (int k = 0; k < dimension; k++) {
        for (int j = 0; j < byStrength[k].length; j++) {
          byStrength[k][j] = rates[k] * warps[k].byStrength(columns[k][j]);
        }
        for (int j = 0; j < points.length; j++) {
          columns[k][j] = rates[k] * warps[k].at(columns[k][j]);
        }
      }
    }

    @Override
    public void fill(double[] x, int count, double[] row) {
      From u = from(x);
      profile.values(squaredDistances(u, count, row), count);
      Lanes.scale(rest, row, count);
      for (int k = 0; k < dimension; k++) {
        Lanes.addScaled(share / dimension, mainEffect(k, u, count), 0, row, count);
      }
    }

    @Override
    public void addParameterGradient(double[] x, int count, double[] weights, double[] gradient) {
      From u = from(x);
      double[] values = squaredDistances(u, count, TERM.row(count));
      double[] joint = JOINT.row(count);
      System.arraycopy(values, 0, joint, 0, count);
      profile.values(values, count);
      double excess = -Lanes.dot(values, 0, weights, count);
      weighSlopes(joint, weights, count);
      for (int k = 0; k < dimension; k++) {
        double[] main = mainEffect(k, u, count);
        excess += Lanes.dot(main, 0, weights, count) / dimension;
        weighMainEffect(k, main, weights, count);
        gradient[k] += Lanes.weightedSquaredDifferences(u.columns[k], u.origin[k], joint, count);
        gradient[mainAt + k] +=
            Lanes.weightedSquaredDifferences(u.columns[k], u.origin[k], main, count);
        if (family.warped() && !choices.isChoice(k)) {
          // A warp moves both points, so what counts is the difference of their movements.
          Lanes.addScaled(1, joint, 0, main, count);
          double own = rates[k] * warps[k].byStrength(u.position[k]);
          gradient[shareAt + 1 + k] +=
              own * Lanes.weightedDifferences(u.columns[k], u.origin[k], main, count);
          Lanes.multiply(byStrength[k], main, count);
          gradient[shareAt + 1 + k] -=
              Lanes.weightedDifferences(u.columns[k], u.origin[k], main, count);
        }
      }
      gradient[shareAt] += share * rest * excess;
    }

    @Override
    public void addPointGradient(double[] x, int count, double[] weights, double[] gradient) {
      From u = from(x);
      double[] joint = squaredDistances(u, count, JOINT.row(count));
      weighSlopes(joint, weights, count);
      for (int k = 0; k < dimension; k++) {
        double[] both = mainEffect(k, u, count);
        weighMainEffect(k, both, weights, count);
        Lanes.addScaled(1, joint, 0, both, count);
        gradient[k] +=
            choices.slope(k, x)
                * warps[k].slope(u.position[k])
                * Lanes.weightedDifferences(u.columns[k], u.origin[k], both, count);
      }
    }

    /** From squared distances q to the weights times −2 ∂k/∂q of the joint part. */
    private void weighSlopes(double[] row, double[] weights, int count) {
      profile.slopes(row, count);
      Lanes.multiply(weights, row, count);
      Lanes.scale(-2 * rest, row, count);
    }

    /** The same for a main effect, from its values. */
    private void weighMainEffect(int input, double[] row, double[] weights, int count) {
      Lanes.multiply(weights, row, count);
      Lanes.scale(share / dimension * mainRatios[input], row, count);
    }

    private From from(double[] x) {
      From u = new From(domain.positions(x), new double[dimension], new double[dimension][]);
      for (int k = 0; k < dimension; k++) {
        u.origin[k] = rates[k] * warps[k].at(u.position[k]);
        u.columns[k] = choices.isChoice(k) ? choices.column(k, x) : columns[k];
      }
      return u;
    }

    private double[] squaredDistances(From u, int count, double[] row) {
      Arrays.fill(row, 0, count, 0);
      for (int k = 0; k < dimension; k++) {
        Lanes.addSquaredDifferences(u.columns[k], u.origin[k], row, count);
      }
      return row;
    }

    private double[] mainEffect(int input, From u, int count) {
      double[] term = TERM.row(count);
      Arrays.fill(term, 0, count, 0);
      Lanes.addSquaredDifferences(u.columns[input], u.origin[input], term, count);
      Lanes.exp(-0.5 * mainRatios[input], term, count);
      return term;
    }
  }
}
