package org.sonde.kriging.kernel;

/** How a kernel combines the distances along the inputs. */
public enum Form {
  /** One distance, with a length for each input. */
  ANISOTROPIC,
  /** One distance, with one length. */
  ISOTROPIC,
  /** A product of one correlation for each input. */
  PRODUCT
}
