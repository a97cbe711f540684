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
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.sonde.api.BadInputException;
import org.sonde.api.Readings;
import org.sonde.api.Setup;
import org.sonde.api.simulation.ExternalSimulator;
import org.sonde.api.simulation.PreparedFiles;
import org.sonde.api.simulation.RunFailure;

/** Reads one output from a run's files, in flat memory. */
final class OutputReader {
  static final JsonFactory JSON =
      JsonFactory.builder().enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS).build();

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

  /** A file that the run itself should have written. */
  static Path written(Path folder, String name, PreparedFiles prepared) throws RunFailure {
    Path file = existing(folder, name);
    if (prepared.untouched(file)) {
      throw new RunFailure(
          "the file " + name + " was put in the run's folder, and the run never rewrote it");
    }
    return file;
  }

  static String quote(String text) {
    return "'"
        + (text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text)
        + "'";
  }

  /** The output's finite value. */
  double read(Path folder, PreparedFiles prepared) throws RunFailure {
    Reduction reduction = new Reduction(output.reduce());
    List<String> unreadable = new ArrayList<>();
    String where = each(folder, prepared, reduction, unreadable);
    if (reduction.result().isEmpty()) {
      throw new RunFailure(file + " has " + lacking() + where);
    }
    double value = reduction.result().orElseThrow();
    if (!Double.isFinite(value)) {
      throw new RunFailure(
          file
              + " gives "
              + (unreadable.isEmpty() ? value : quote(unreadable.get(0)))
              + ", which is not a finite number");
    }
    return value;
  }

  /** All the values in order, with NaN for whatever is no number. */
  double[] readAll(Path folder, PreparedFiles prepared, int most) throws RunFailure {
    DoubleStream.Builder all = DoubleStream.builder();
    int[] count = {0};
    String where =
        each(
            folder,
            prepared,
            value -> {
              if (++count[0] > most) {
                throw new BadInputException(
                    file + " has more than the limit of " + most + " values");
              }
              all.add(value);
            },
            new ArrayList<>());
    if (count[0] == 0) {
      throw new RunFailure("it is empty: " + file + " has " + lacking() + where);
    }
    return all.build().toArray();
  }

  /** Passes on the values that the run wrote, and says where it looked if not in the whole file. */
  private String each(
      Path folder, PreparedFiles prepared, DoubleConsumer values, List<String> unreadable)
      throws RunFailure {
    Path path = written(folder, file, prepared);
    Deque<Double> old = new ArrayDeque<>();
    try {
      oldValues(path, prepared.bytesBeforeAppended(path), old);
      String where = old.isEmpty() ? "" : " in what the run appended";
      values(
          path,
          value -> {
            if (!Double.valueOf(value).equals(old.poll())) {
              old.clear();
              values.accept(value);
            }
          },
          unreadable);
      return where;
    } catch (JsonProcessingException e) {
      throw new RunFailure(file + " is not JSON: " + e.getOriginalMessage(), e);
    } catch (IOException | BadInputException e) {
      throw new RunFailure(String.valueOf(e.getMessage()), e);
    }
  }

  /** Passes on each value, and keeps the last text that is no finite number. */
  private void values(Path path, DoubleConsumer values, List<String> unreadable)
      throws IOException, RunFailure {
    Consumer<String> texts =
        text -> {
          double value = readings.number(text).orElse(Double.NaN);
          if (!Double.isFinite(value)) {
            unreadable.clear();
            unreadable.add(text);
          }
          values.accept(value);
        };
    if (output.json().isPresent()) {
      json(path, output.json().get(), texts);
    } else if (output.column().isPresent() && output.reduce() == ProcessFactory.Reduce.NONE) {
      readings.wholeColumn(path, output.column().get(), values);
    } else if (output.column().isPresent()) {
      readings.column(path, output.column().get(), values);
    } else {
      search.captures(path, texts);
    }
  }

  /**
   * The values that a file held before the run appended to it. The rest cannot be read alone, since
   * it may need the header. A file's last word is always in the rest.
   */
  private void oldValues(Path path, long bytes, Deque<Double> old) throws IOException, RunFailure {
    if (bytes == 0
        || Stream.of(output.pattern(), output.json(), output.column())
            .allMatch(Optional::isEmpty)) {
      return;
    }
    Path start = Files.createTempFile("sonde-start", "");
    try {
      try (FileChannel from = FileChannel.open(path);
          FileChannel to = FileChannel.open(start, StandardOpenOption.WRITE)) {
        to.transferFrom(from, 0, bytes);
      }
      values(start, old::add, new ArrayList<>());
    } catch (JsonProcessingException | BadInputException e) {
      // A header or an opening alone need not be a whole table or document.
    } finally {
      Files.delete(start);
    }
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
    try (JsonParser whole = JSON.createParser(readings.text(path));
        JsonParser part =
            pointer.isEmpty()
                ? whole
                : new FilteringParserDelegate(
                    whole,
                    new JsonPointerBasedFilter(JsonPointer.compile(pointer)),
                    TokenFilter.Inclusion.ONLY_INCLUDE_ALL,
                    true)) {
      int lists = 0;
      for (JsonToken token; (token = part.nextToken()) != null; ) {
        if (token == JsonToken.START_OBJECT) {
          throw new IOException(
              file + " has an object at '" + pointer + "'; point to one of its members");
        } else if (token == JsonToken.START_ARRAY
            && ++lists > 1
            && output.reduce() == ProcessFactory.Reduce.NONE) {
          throw new IOException(
              file + " has several lists at '" + pointer + "', and a curve is one list of numbers");
        } else if (token.isScalarValue()) {
          texts.accept(part.getText());
        }
      }
    }
  }
}
