package org.sonde.engine.workflow;

import org.sonde.api.model.Joint;
import org.sonde.api.model.Surrogate;

/** How large a study this Java process has memory for. */
public final class Capacity {
  /** A Gaussian process keeps up to four square matrices of doubles. */
  private static final int BYTES_PER_PAIR = 4 * Double.BYTES;

  private Capacity() {}

  /** The most distinct sites that the surrogate can be fitted to. */
  public static int mostSites(Surrogate surrogate) {
    return surrogate.offers(Joint.class)
        ? (int) Math.sqrt((double) Runtime.getRuntime().maxMemory() / BYTES_PER_PAIR)
        : Integer.MAX_VALUE;
  }

  /** The sentence that refuses more. */
  public static String refusal(long sites, Surrogate surrogate) {
    return sites
        + " distinct runs are more than the limit of "
        + mostSites(surrogate)
        + " that this surrogate can fit in "
        + (Runtime.getRuntime().maxMemory() >> 20)
        + " MB of memory; use fewer, or allow more, as in SONDE_JAVA_OPTS=-Xmx64g";
  }
}
