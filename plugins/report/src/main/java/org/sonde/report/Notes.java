package org.sonde.report;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** What a reader should know beside the answer, each sentence once. */
final class Notes {
  private final Set<String> sentences = new LinkedHashSet<>();

  /** The summary puts an output's name before a model's warning, which is still the same one. */
  void add(String sentence) {
    if (sentences.stream().noneMatch(known -> known.endsWith(sentence))) {
      sentences.add(sentence);
    }
  }

  /** Makes a part of the page, or notes why it is missing. */
  <T> Optional<T> attempt(String part, Supplier<T> work) {
    try {
      return Optional.of(work.get());
    } catch (RuntimeException fault) {
      add(
          "This page lacks the "
              + part
              + ": "
              + Objects.requireNonNullElse(fault.getMessage(), fault.toString()));
      return Optional.empty();
    }
  }

  List<String> all() {
    return List.copyOf(sentences);
  }
}
