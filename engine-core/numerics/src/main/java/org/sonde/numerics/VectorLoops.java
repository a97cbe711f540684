package org.sonde.numerics;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The loops on the Vector API, for whole vectors only. The built-in EXP and lane sums give other
 * last bits once compiled, so both are spelled out here in exactly specified operations.
 */
final class VectorLoops implements Loops {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int WIDTH = SPECIES.length();

  private static final double LOG2_E = 1 / Math.log(2);

  /** The leading bits of log 2, few enough that their multiples are exact. */
  private static final double LN2_HIGH = 0x1.62e42feep-1;

  private static final double LN2_LOW = 0x1.a39ef35793c76p-33;

  /** Adding this rounds to an integer, and leaves it in the low bits with the exponent's bias. */
  private static final double ROUNDER = 0x1.8p52 + 1023;

  @Override
  public int width() {
    return WIDTH;
  }

  @Override
  public void addSquaredDifferences(double[] column, double x, double[] sums, int from, int to) {
    for (int i = from; i < to; i += WIDTH) {
      DoubleVector difference = load(column, i).sub(x);
      difference.mul(difference).add(load(sums, i)).intoArray(sums, i);
    }
  }

  // Written out in one method: a vector passed to a call that is not inlined lands on the heap.
  @Override
  public void exp(double factor, double[] row, int from, int to) {
    for (int i = from; i < to; i += WIDTH) {
      DoubleVector x = load(row, i).mul(factor).max(Lanes.LEAST_EXPONENT);
      DoubleVector shifted = x.mul(LOG2_E).add(ROUNDER);
      DoubleVector whole = shifted.sub(ROUNDER);
      DoubleVector r = x.sub(whole.mul(LN2_HIGH)).sub(whole.mul(LN2_LOW));
      DoubleVector square = r.mul(r);
      // The (6, 6) Padé approximant is (even + odd) / (even - odd), good to 2e-19 here.
      DoubleVector even =
          square.mul(1.0 / 665280).add(1.0 / 792).mul(square).add(5.0 / 44).mul(square).add(1);
      DoubleVector odd = square.mul(1.0 / 15840).add(1.0 / 66).mul(square).add(0.5).mul(r);
      DoubleVector power =
          shifted.reinterpretAsLongs().lanewise(VectorOperators.LSHL, 52).reinterpretAsDoubles();
      odd.add(odd).div(even.sub(odd)).add(1).mul(power).intoArray(row, i);
    }
  }

  @Override
  public void dampedCubic(double factor, double[] cubic, double[] row, int from, int to) {
    double[] polynomial = Scratch.LOOPS.row(to);
    rootAndCubic(factor, cubic, row, polynomial, from, to);
    exp(-1, row, from, to);
    multiply(polynomial, row, from, to);
  }

  private static void rootAndCubic(
      double factor, double[] cubic, double[] row, double[] polynomial, int from, int to) {
    double c0 = cubic[0];
    double c1 = cubic[1];
    double c2 = cubic[2];
    double c3 = cubic[3];
    for (int i = from; i < to; i += WIDTH) {
      DoubleVector s = load(row, i).mul(factor).sqrt().min(-Lanes.LEAST_EXPONENT);
      s.intoArray(row, i);
      s.mul(c3).add(c2).mul(s).add(c1).mul(s).add(c0).intoArray(polynomial, i);
    }
  }

  @Override
  public void scale(double factor, double[] row, int from, int to) {
    for (int i = from; i < to; i += WIDTH) {
      load(row, i).mul(factor).intoArray(row, i);
    }
  }

  @Override
  public void multiply(double[] factors, double[] row, int from, int to) {
    for (int i = from; i < to; i += WIDTH) {
      load(row, i).mul(load(factors, i)).intoArray(row, i);
    }
  }

  @Override
  public void addScaled(
      double factor, double[] source, int offset, double[] row, int from, int to) {
    for (int i = from; i < to; i += WIDTH) {
      load(source, offset + i).mul(factor).add(load(row, i)).intoArray(row, i);
    }
  }

  @Override
  public double dot(double[] a, int offset, double[] b, int from, int to) {
    DoubleVector sums = DoubleVector.zero(SPECIES);
    for (int i = from; i < to; i += WIDTH) {
      sums = load(a, offset + i).mul(load(b, i)).add(sums);
    }
    double[] lanes = new double[WIDTH];
    sums.intoArray(lanes, 0);
    return total(lanes);
  }

  @Override
  public double weightedDifferences(double[] column, double x, double[] weights, int from, int to) {
    DoubleVector sums = DoubleVector.zero(SPECIES);
    for (int i = from; i < to; i += WIDTH) {
      sums = load(column, i).sub(x).mul(load(weights, i)).add(sums);
    }
    double[] lanes = new double[WIDTH];
    sums.intoArray(lanes, 0);
    return total(lanes);
  }

  @Override
  public double weightedSquaredDifferences(
      double[] column, double x, double[] weights, int from, int to) {
    DoubleVector sums = DoubleVector.zero(SPECIES);
    for (int i = from; i < to; i += WIDTH) {
      DoubleVector difference = load(column, i).sub(x);
      sums = difference.mul(difference).mul(load(weights, i)).add(sums);
    }
    double[] lanes = new double[WIDTH];
    sums.intoArray(lanes, 0);
    return total(lanes);
  }

  private static DoubleVector load(double[] array, int index) {
    return DoubleVector.fromArray(SPECIES, array, index);
  }

  private static double total(double[] lanes) {
    double sum = 0;
    for (double lane : lanes) {
      sum += lane;
    }
    return sum;
  }
}
