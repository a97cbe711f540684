package org.sonde.engine.yaml;

/** Where something was written. The line is 0 if the source is not a file. */
public record Place(String source, int line, int column) {
  public static Place of(String source) {
    return new Place(source, 0, 0);
  }

  @Override
  public String toString() {
    return line == 0 ? source : source + ":" + line + ":" + column;
  }
}
