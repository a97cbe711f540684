package org.sonde.api.goal;

/** How far a claim can be relied on, from best to worst. */
public enum Grade {
  /** The runs support it, and its stated error. */
  GOOD,
  /** They cannot confirm it. */
  DOUBTFUL,
  /** They contradict it, or it is useless. */
  POOR;

  public Grade worse(Grade other) {
    return compareTo(other) < 0 ? other : this;
  }
}
