package org.sonde.engine.table;

import java.text.Normalizer;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonde.engine.text.Numbers;
import org.sonde.engine.text.Words;

/** Finds the level or the choice that a cell names, as people and spreadsheets respell them. */
final class Labels {
  private Labels() {}

  /** The index of the one name that it can mean. Each looser reading is tried only if need be. */
  static OptionalInt find(String cell, List<String> names) {
    if (names.contains(cell)) {
      return OptionalInt.of(names.indexOf(cell));
    }
    String plain = plain(cell);
    // The mark in 1,000 could be decimal or not, so it must fit one name under both readings.
    List<OptionalDouble> numbers =
        Stream.of(
                plain.replace(',', '.'),
                NumberStyle.eitherWay(plain) ? plain.replaceAll("[.,]", "") : "")
            .map(Numbers::decimal)
            .filter(OptionalDouble::isPresent)
            .toList();
    List<Predicate<String>> readings =
        List.of(
            plain::equals,
            name -> plain.equalsIgnoreCase(name) || numbers.contains(Numbers.decimal(name)));
    for (Predicate<String> reading : readings) {
      int[] found =
          IntStream.range(0, names.size()).filter(i -> reading.test(plain(names.get(i)))).toArray();
      if (found.length > 0) {
        return found.length == 1 ? OptionalInt.of(found[0]) : OptionalInt.empty();
      }
    }
    return OptionalInt.empty();
  }

  /** Why the cell names no one choice of the input. */
  static String unknownChoice(String input, String cell, List<String> choices) {
    List<String> alike =
        choices.stream().filter(choice -> find(cell, List.of(choice)).isPresent()).toList();
    if (cell.isEmpty()) {
      return input + ": the cell is empty; " + Words.suggest(cell, choices);
    }
    return alike.isEmpty()
        ? "%s has no choice %s; %s"
            .formatted(input, Words.quote(cell), Words.suggest(cell, choices))
        : "%s: %s could be %s; spell it as the workflow does"
            .formatted(
                input,
                Words.quote(cell),
                String.join(" or ", alike.stream().map(Words::quote).toList()));
  }

  private static String plain(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFC)
        .replaceAll(Words.NO_BREAK_SPACE, " ")
        .replace('−', '-')
        .strip();
  }
}
