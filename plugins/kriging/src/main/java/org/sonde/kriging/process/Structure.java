package org.sonde.kriging.process;

/**
 * The discrete choices of a fit.
 *
 * @param families for each level, an index into its kernel's alternatives
 * @param noisy whether the observation noise is estimated
 */
record Structure(int[] families, boolean noisy) {
  Structure withFamily(int level, int family) {
    int[] changed = families.clone();
    changed[level] = family;
    return new Structure(changed, noisy);
  }

  Structure withNoise(boolean estimated) {
    return new Structure(families, estimated);
  }
}
