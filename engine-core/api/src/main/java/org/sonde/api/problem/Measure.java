package org.sonde.api.problem;

/** How a scaled input is distributed. Every input is scaled so that it is one of these. */
public enum Measure {
  /** Uniform on [-1, 1]. */
  UNIFORM,
  /** Standard normal. */
  NORMAL
}
