package org.sonde.engine.plugin;

/** The study cannot go on, through no fault of an extension that the call passed through. */
public final class EngineFault extends RuntimeException {
  private static final long serialVersionUID = 1;

  public EngineFault(String message) {
    super(message);
  }

  public EngineFault(String message, Throwable cause) {
    super(message, cause);
  }
}
