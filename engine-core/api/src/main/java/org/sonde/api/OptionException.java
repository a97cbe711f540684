package org.sonde.api;

/** A fault in an extension's options. The engine adds the file, line and column. */
public final class OptionException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final String option;

  /**
   * Describes a fault.
   *
   * @param option as in {@link Setup#reject}
   * @param message what is wrong and how to mend it
   */
  public OptionException(String option, String message) {
    super(message);
    this.option = option;
  }

  public String option() {
    return option;
  }
}
