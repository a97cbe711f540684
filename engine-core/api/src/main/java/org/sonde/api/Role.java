package org.sonde.api;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Tells the engine what an {@link Option} means, whatever its name. The engine often reads such an
 * option from a stored study, where it makes no extension that it could ask.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface Role {
  Kind value();

  /** The meanings that the engine knows. */
  enum Kind {
    /** A step's acquisition. The pipeline's last one is what a saved emulator scores by. */
    ACQUISITION,
    /** A step's allocator, whose plan {@code sonde plan} shows if it makes one. */
    ALLOCATOR,
    /** How many of a step's committed runs share each site, and so one row of a model. */
    REPLICATES,
    /** A step's table of true values, which the report also judges the emulator by. */
    VALIDATION_TABLE,
    /** The size of the noise that a simulator adds. A comparison sets it to 0 for true values. */
    ADDED_NOISE
  }
}
