package org.sonde.api;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Describes one component of an options record. {@code refitEvery} is written {@code refit-every},
 * and so are enum constants. An option is required unless it has a default or is an {@code
 * Optional}.
 *
 * <p>A component may be a {@code boolean}, {@code int}, {@code long}, {@code double}, {@code
 * String}, enum, {@code Duration}, {@code Path} (relative to the workflow), another options record,
 * an extension such as a {@code Kernel}, {@code Object} (any plain YAML value), or an {@code
 * Optional}, {@code List}, {@code Map<String, ?>} or {@link Either} of these. One value may stand
 * for a list of one. A {@code Map<String, Object>} may hold nulls. The bounds apply to every number
 * in the option.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface Option {
  /** What the option means, as a sentence for users. */
  String value();

  /** The default, as YAML text; empty for none. */
  String fallback() default "";

  /** The least value allowed. */
  double min() default Double.NEGATIVE_INFINITY;

  /** The greatest value allowed. */
  double max() default Double.POSITIVE_INFINITY;

  /** Whether numbers must be above zero. */
  boolean positive() default false;

  /** Whether {@code .inf} and {@code -.inf} are allowed. */
  boolean infinite() default false;
}
