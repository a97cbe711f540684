package org.sonde.engine.binding;

/**
 * A value that has been read.
 *
 * @param filled the same as plain YAML values, with every default written out
 */
public record Bound(Object value, Object filled) {
  /** The value, as the type that its option declares. */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  public <T> T get() {
    return (T) value;
  }
}
