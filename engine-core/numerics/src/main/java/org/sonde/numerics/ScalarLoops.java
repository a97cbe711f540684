package org.sonde.numerics;

/** Plain loops: for short rows, for the ends of long ones, and where there is no Vector API. */
final class ScalarLoops implements Loops {
  @Override
  public int width() {
    return 1;
  }

  @Override
  public void addSquaredDifferences(double[] column, double x, double[] sums, int from, int to) {
    for (int i = from; i < to; i++) {
      double difference = column[i] - x;
      sums[i] += difference * difference;
    }
  }

  @Override
  public void exp(double factor, double[] row, int from, int to) {
    for (int i = from; i < to; i++) {
      row[i] = Math.exp(Math.max(Lanes.LEAST_EXPONENT, factor * row[i]));
    }
  }

  @Override
  public void dampedCubic(double factor, double[] cubic, double[] row, int from, int to) {
    for (int i = from; i < to; i++) {
      double s = Math.min(-Lanes.LEAST_EXPONENT, Math.sqrt(factor * row[i]));
      row[i] = (((cubic[3] * s + cubic[2]) * s + cubic[1]) * s + cubic[0]) * Math.exp(-s);
    }
  }

  @Override
  public void scale(double factor, double[] row, int from, int to) {
    for (int i = from; i < to; i++) {
      row[i] *= factor;
    }
  }

  @Override
  public void multiply(double[] factors, double[] row, int from, int to) {
    for (int i = from; i < to; i++) {
      row[i] *= factors[i];
    }
  }

  @Override
  public void addScaled(
      double factor, double[] source, int offset, double[] row, int from, int to) {
    for (int i = from; i < to; i++) {
      row[i] += factor * source[offset + i];
    }
  }

  @Override
  public double dot(double[] a, int offset, double[] b, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += a[offset + i] * b[i];
    }
    return sum;
  }

  @Override
  public double weightedDifferences(double[] column, double x, double[] weights, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += weights[i] * (column[i] - x);
    }
    return sum;
  }

  @Override
  public double weightedSquaredDifferences(
      double[] column, double x, double[] weights, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      double difference = column[i] - x;
      sum += weights[i] * difference * difference;
    }
    return sum;
  }
}
