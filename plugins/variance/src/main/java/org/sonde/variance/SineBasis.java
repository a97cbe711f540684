package org.sonde.variance;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import org.sonde.api.model.Spectral;
import org.sonde.numerics.algebra.Matrix;

/**
 * Products of φⱼ(x) = sin(πj(x + L)/(2L))/√L over the inputs, for j from 1 to m: the eigenfunctions
 * of the Laplacian on (−L, L). Coefficients are stored with the first input's index changing
 * slowest.
 */
record SineBasis(int dimension, int size, double boundary) {
  /** The most basis functions, at eight bytes each in several arrays. */
  static final double MOST_FUNCTIONS = 4e6;

  /**
   * The most numbers kept for the sites: their count times m to the power of all inputs but one.
   */
  static final double MOST_FOR_SITES = 5e7;

  static final int LEAST_SIZE = 8;
  static final int LARGEST_SIZE = 4000;

  /**
   * A basis whose box extends a few correlation lengths beyond the domain, and whose frequencies
   * resolve both the kernel and the gaps between the sites.
   */
  static SineBasis suiting(
      Spectral kernel, int sites, Optional<Integer> size, Optional<Double> boundary) {
    DoubleSummaryStatistics halfWidths = Arrays.stream(kernel.reach()).summaryStatistics();
    int dimension = (int) halfWidths.getCount();
    double half =
        boundary.orElse(
            1 + Math.max(0.1, halfWidths.getMax() * Math.max(2, 0.5 * Math.log(sites + 1.0))));
    double wanted = half * Math.max(3 * Math.pow(sites, 1.0 / dimension), 5 / halfWidths.getMin());
    double affordable =
        Math.min(
            LARGEST_SIZE,
            Math.min(
                Math.pow(MOST_FUNCTIONS / 16, 1.0 / dimension),
                Math.pow(MOST_FOR_SITES / 4 / (sites + 1), 1.0 / Math.max(1, dimension - 1))));
    return new SineBasis(
        dimension, size.orElse((int) Math.max(LEAST_SIZE, Math.min(wanted, affordable))), half);
  }

  boolean fits(int sites) {
    return Math.pow(size, dimension) <= MOST_FUNCTIONS
        && sites * Math.pow(size, dimension - 1.0) <= MOST_FOR_SITES;
  }

  int count() {
    return (int) Math.pow(size, dimension);
  }

  double[] spectrum(Spectral kernel) {
    double[] frequency = new double[dimension];
    double[] spectrum = new double[count()];
    for (int index = 0; index < spectrum.length; index++) {
      int rest = index;
      for (int k = dimension - 1; k >= 0; k--) {
        frequency[k] = frequency(rest % size);
        rest /= size;
      }
      spectrum[index] = kernel.density(frequency);
    }
    return spectrum;
  }

  double[] values(double x) {
    return each(w -> Math.sin(w * (x + boundary)));
  }

  double[] slopes(double x) {
    return each(w -> w * Math.cos(w * (x + boundary)));
  }

  /** The averages of φ over (−1, 1). */
  double[] means() {
    return each(w -> Math.sin(w * boundary) * Math.sin(w) / w);
  }

  /** The averages of xφ over (−1, 1). */
  double[] firstMoments() {
    return each(w -> Math.cos(w * boundary) * (Math.sin(w) - w * Math.cos(w)) / (w * w));
  }

  /** The averages of φᵢφⱼ over (−1, 1). */
  Matrix gram() {
    double[] meanCosines = new double[2 * size + 1];
    Arrays.setAll(
        meanCosines,
        j ->
            j == 0
                ? 1
                : Math.cos(frequency(j - 1) * boundary)
                    * Math.sin(frequency(j - 1))
                    / frequency(j - 1));
    return Matrix.of(
        size,
        size,
        (i, row) ->
            Arrays.setAll(
                row,
                j -> (meanCosines[Math.abs(i - j)] - meanCosines[i + j + 2]) / (2 * boundary)));
  }

  /** The Kronecker product of one vector for each input from a given one on. */
  double[] product(int from, IntFunction<double[]> factors) {
    double[] product = {1};
    for (int k = from; k < dimension; k++) {
      double[] factor = factors.apply(k);
      double[] longer = new double[product.length * size];
      for (int i = 0; i < product.length; i++) {
        for (int j = 0; j < size; j++) {
          longer[i * size + j] = product[i] * factor[j];
        }
      }
      product = longer;
    }
    return product;
  }

  private double frequency(int index) {
    return Math.PI * (index + 1) / (2 * boundary);
  }

  private double[] each(DoubleUnaryOperator ofFrequency) {
    double[] result = new double[size];
    double norm = Math.sqrt(boundary);
    Arrays.setAll(result, j -> ofFrequency.applyAsDouble(frequency(j)) / norm);
    return result;
  }
}
