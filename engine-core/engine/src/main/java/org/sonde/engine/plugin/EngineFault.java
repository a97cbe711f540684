package org.sonde.engine.plugin;

import java.io.IOException;
import java.nio.file.Path;
import org.sonde.engine.text.Words;

/** The study cannot go on, through no fault of an extension that the call passed through. */
public final class EngineFault extends RuntimeException {
  private static final long serialVersionUID = 1;

  public EngineFault(String message) {
    super(message);
  }

  public EngineFault(String message, Throwable cause) {
    super(message, cause);
  }

  /** The fault of a file that cannot be written. */
  public static EngineFault unwritable(Path file, IOException cause) {
    return new EngineFault("cannot write " + file + ": " + Words.reason(cause), cause);
  }
}
