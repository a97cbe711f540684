package org.sonde.api.simulation;

/** A run gave no usable result. The message tells the user why. */
public final class RunFailure extends Exception {
  private static final long serialVersionUID = 1;

  public RunFailure(String message) {
    super(message);
  }

  public RunFailure(String message, Throwable cause) {
    super(message, cause);
  }
}
