package org.sonde.kriging.process;

import java.util.Arrays;

/**
 * Derivatives in a {@link Prior}'s hyperparameters, by level.
 *
 * @param wantsScales whether those in the variances and ρ, which cost a further pass, are needed
 */
record PriorGradient(
    double[][] kernels,
    double[] logVariances,
    double[] rho,
    double[] logNoises,
    boolean wantsScales) {
  static PriorGradient zero(int[] kernelSizes, boolean wantsScales) {
    int levels = kernelSizes.length;
    return new PriorGradient(
        Arrays.stream(kernelSizes).mapToObj(double[]::new).toArray(double[][]::new),
        new double[levels],
        new double[levels - 1],
        new double[levels],
        wantsScales);
  }
}
