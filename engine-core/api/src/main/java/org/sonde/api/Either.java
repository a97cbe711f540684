package org.sonde.api;

import java.util.Optional;

/** An option with two spellings, such as a number or a word. Exactly one side is present. */
public record Either<A, B>(Optional<A> first, Optional<B> second) {
  public Either {
    if (first.isPresent() == second.isPresent()) {
      throw new IllegalArgumentException("exactly one side must be present");
    }
  }

  public static <A, B> Either<A, B> ofFirst(A value) {
    return new Either<>(Optional.of(value), Optional.empty());
  }

  public static <A, B> Either<A, B> ofSecond(B value) {
    return new Either<>(Optional.empty(), Optional.of(value));
  }
}
