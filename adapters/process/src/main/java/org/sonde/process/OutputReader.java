package org.sonde.process;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.filter.FilteringParserDelegate;
import com.fasterxml.jackson.core.filter.JsonPointerBasedFilter;
import com.fasterxml.jackson.core.filter.TokenFilter;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.sonde.api.BadInputException;
import org.sonde.api.Readings;
import org.sonde.api.Setup;
import org.sonde.api.simulation.ExternalSimulator;
import org.sonde.api.simulation.RunFailure;

/** Reads one output from a run's files, in flat memory. */
final class OutputReader {
  private static final String LAST_WORD = "(?<![^\\s=:])([^\\s=:]++)\\s*+\\z";
  private static final int LONGEST_QUOTE = 60;

  private final ProcessFactory.Output output;
  private final String file;
  private final LogSearch search;
  private final Readings readings;

  OutputReader(ProcessFactory.Output output, String option, Readings readings, Setup setup) {
    this.output = output;
    this.readings = readings;
    file =
        switch (output.from()) {
          case "stdout" -> ExternalSimulator.STDOUT;
          case "stderr" -> ExternalSimulator.STDERR;
          default -> output.from();
        };
    search =
        new LogSearch(output.pattern().orElse(LAST_WORD), option + ".pattern", readings, setup);
    if (!RunFiles.isInside(file)) {
      setup.reject(
          option + ".from",
          "the file must lie inside the run's folder, or runs would read each other's results");
    }
    if (Stream.of(output.pattern(), output.json(), output.column())
            .filter(Optional::isPresent)
            .count()
        > 1) {
      setup.reject(option, "give only one of pattern, json and column");
    }
    if (output
        .json()
        .filter(pointer -> !pointer.isEmpty() && !pointer.startsWith("/"))
        .isPresent()) {
      setup.reject(option + ".json", "a JSON pointer starts with a slash, as in /results/drag");
    }
  }

  /** A file that a run should have left. */
  static Path existing(Path folder, String name) throws RunFailure {
    if (!Files.isRegularFile(folder.resolve(name))) {
      throw new RunFailure("the file " + name + " is missing", new NoSuchFileException(name));
    }
    return folder.resolve(name);
  }

  static String quote(String text) {
    return "'"
        + (text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text)
        + "'";
  }

  /** The output's finite value. */
  double read(Path folder) throws RunFailure {
    Path path = existing(folder, file);
    Reduction reduction = new Reduction(output.reduce());
    List<String> unreadable = new ArrayList<>();
    Consumer<String> texts =
        text -> {
          double value = readings.number(text).orElse(Double.NaN);
          if (!Double.isFinite(value)) {
            unreadable.clear();
            unreadable.add(text);
          }
          reduction.accept(value);
        };
    try {
      if (output.json().isPresent()) {
        json(path, output.json().get(), texts);
      } else if (output.column().isPresent()) {
        readings.column(path, output.column().get(), reduction);
      } else {
        search.captures(path, texts);
      }
    } catch (JsonProcessingException e) {
      throw new RunFailure(file + " is not JSON: " + e.getOriginalMessage(), e);
    } catch (IOException | BadInputException e) {
      throw new RunFailure(String.valueOf(e.getMessage()), e);
    }
    double value = reduction.result().orElseThrow(() -> new RunFailure(file + " has " + lacking()));
    if (!Double.isFinite(value)) {
      throw new RunFailure(
          file
              + " gives "
              + (unreadable.isEmpty() ? value : quote(unreadable.get(0)))
              + ", which is not a finite number");
    }
    return value;
  }

  private String lacking() {
    return output
        .pattern()
        .map(regex -> "no match for the pattern '" + regex + "'")
        .or(() -> output.json().map(pointer -> "no value at " + pointer))
        .orElse(output.column().isPresent() ? "no rows" : "no text");
  }

  /** The file may hold several documents, such as one a line. */
  private void json(Path path, String pointer, Consumer<String> texts) throws IOException {
    JsonFactory factory =
        JsonFactory.builder().enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS).build();
    try (JsonParser whole = factory.createParser(readings.text(path));
        JsonParser part =
            pointer.isEmpty()
                ? whole
                : new FilteringParserDelegate(
                    whole,
                    new JsonPointerBasedFilter(JsonPointer.compile(pointer)),
                    TokenFilter.Inclusion.ONLY_INCLUDE_ALL,
                    true)) {
      for (JsonToken token; (token = part.nextToken()) != null; ) {
        if (token == JsonToken.START_OBJECT) {
          throw new IOException(
              file + " has an object at '" + pointer + "'; point to one of its members");
        } else if (token.isScalarValue()) {
          texts.accept(part.getText());
        }
      }
    }
  }
}
