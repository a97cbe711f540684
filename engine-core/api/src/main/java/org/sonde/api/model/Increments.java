package org.sonde.api.model;

/** A posterior that models the first level, and each step up from it, independently. */
public interface Increments extends Nested {
  /** The posterior of the level's output minus the output of the level below. */
  Kriging increment(int level);
}
