package org.sonde.process;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.sonde.api.Readings;
import org.sonde.api.simulation.RunFailure;

/**
 * Reads Dakota's results file, in its standard layout or as JSON.
 *
 * @param file its name, for messages
 * @param metadata the labels of the values that follow the functions, if the workflow gives them
 */
record DakotaResults(
    String file, List<String> outputs, Optional<List<String>> metadata, Readings readings) {
  /** A bracket, a line's end, a label such as {@code gain[2]}, or another word. */
  private static final Pattern WORD =
      Pattern.compile("[\\[\\]\\n]|\\p{L}[^\\s\\[\\]]*+\\[\\w*+\\][^\\s\\[\\]]*+|[^\\s\\[\\]]++");

  /** Sonde reads these as marks of no value. To Dakota they are labels. */
  private static final String MARK = "(?i)n/?a|null|none";

  private static final int MOST_LISTED = 20;

  /** A value, and its label or an empty one. */
  private record Entry(double value, String label) {}

  Map<String, Double> read(String text) throws RunFailure {
    if (text.stripLeading().startsWith("{")) {
      return json(text);
    }
    List<Entry> entries = entries(text, true);
    int expected = outputs.size() + metadata.map(List::size).orElse(0);
    if (entries.size() < expected) {
      entries = entries(text, false);
    }
    if (entries.size() < expected || (metadata.isPresent() && entries.size() > expected)) {
      throw new RunFailure(
          file
              + " holds "
              + entries.size()
              + " values for the "
              + outputs.size()
              + " outputs "
              + listed()
              + metadata
                  .filter(labels -> !labels.isEmpty())
                  .map(labels -> " and the metadata " + labels)
                  .orElse(""));
    }
    List<String> labels = entries.stream().map(Entry::label).toList();
    Map<String, Integer> places = new HashMap<>();
    IntStream.range(0, labels.size()).forEach(i -> places.putIfAbsent(labels.get(i), i));
    boolean byLabel = places.keySet().containsAll(outputs);
    Map<String, Double> results = new LinkedHashMap<>();
    for (int i = 0; i < outputs.size(); i++) {
      String name = outputs.get(i);
      // Values beyond the functions are taken for metadata only if the labels allow that.
      if (entries.size() > expected
          && (labels.indexOf(name) != labels.lastIndexOf(name)
              || (!byLabel && labels.contains(name) && labels.indexOf(name) != i))) {
        throw new RunFailure(
            file
                + " holds more values than the outputs "
                + outputs
                + ", and its labels leave unclear which is '"
                + name
                + "'; name every response, in order");
      }
      results.put(name, entries.get(byLabel ? places.getOrDefault(name, i) : i).value());
    }
    return results;
  }

  private String listed() {
    return outputs.size() <= MOST_LISTED
        ? outputs.toString()
        : "[" + outputs.get(0) + ", ..., " + outputs.get(outputs.size() - 1) + "]";
  }

  /** Numbers, each perhaps with a label; gradients and Hessians in brackets are skipped. */
  private List<Entry> entries(String text, boolean marksAreLabels) throws RunFailure {
    List<Entry> entries = new ArrayList<>();
    int depth = 0;
    boolean mayBeLabel = false;
    String before = "";
    for (Matcher found = WORD.matcher(text); found.find(); before = found.group()) {
      String word = found.group();
      depth += word.equals("[") ? 1 : word.equals("]") ? -1 : 0;
      if (depth > 0 || word.equals("]") || word.equals("\n")) {
        continue;
      }
      OptionalDouble number = readings.number(word);
      boolean isLabel =
          number.isEmpty()
              || (!Values.isNumber(word) && outputs.contains(word))
              || (marksAreLabels && word.matches(MARK) && !before.equals("\n"));
      if (entries.isEmpty() && word.toLowerCase(Locale.ROOT).startsWith("fail")) {
        throw new RunFailure("the driver wrote " + OutputReader.quote(word) + " in " + file);
      } else if (mayBeLabel && isLabel && !isGarbled(word, number, before)) {
        entries.add(new Entry(entries.remove(entries.size() - 1).value(), word));
        mayBeLabel = false;
      } else if (number.isPresent()) {
        entries.add(new Entry(number.getAsDouble(), ""));
        mayBeLabel = true;
      } else {
        throw new RunFailure(
            file + " holds " + OutputReader.quote(word) + " where a number belongs");
      }
    }
    return entries;
  }

  /** Taking {@code 2,5} at the start of a line for a label would shift the values after it. */
  private boolean isGarbled(String word, OptionalDouble number, String before) {
    return number.isEmpty()
        && word.matches(before.equals("\n") ? "[-+.]?\\d[-+.,\\deEdD]*" : "[-+]?\\d+,\\d+")
        && !outputs.contains(word);
  }

  /** Functions by label. Gradients, Hessians and metadata are skipped. */
  private Map<String, Double> json(String text) throws RunFailure {
    Map<String, String> functions = new LinkedHashMap<>();
    try (JsonParser json = OutputReader.JSON.createParser(text)) {
      json.nextToken();
      while (json.nextToken() == JsonToken.FIELD_NAME) {
        String member = json.currentName();
        JsonToken value = json.nextToken();
        if (member.equals("fail") && json.getText().matches("(?i)true|1")) {
          throw new RunFailure("the driver wrote 'fail' in " + file);
        } else if (member.equals("functions") && value == JsonToken.START_OBJECT) {
          while (json.nextToken() == JsonToken.FIELD_NAME) {
            String label = json.currentName();
            json.nextToken();
            functions.put(label, json.getText());
            json.skipChildren();
          }
        } else {
          json.skipChildren();
        }
      }
    } catch (IOException e) {
      String reason =
          e instanceof JsonProcessingException fault ? fault.getOriginalMessage() : e.getMessage();
      throw new RunFailure(file + " is not JSON: " + reason, e);
    }
    Map<String, Double> results = new LinkedHashMap<>();
    for (String name : outputs) {
      String value = functions.get(name);
      if (value == null) {
        throw new RunFailure(
            file
                + " has no '"
                + name
                + "' under 'functions', only "
                + OutputReader.quote(String.join(", ", functions.keySet()))
                + "; name the outputs as the driver labels them");
      }
      OptionalDouble number = readings.number(value.strip());
      if (number.isEmpty()) {
        throw new RunFailure(
            file
                + " holds "
                + OutputReader.quote(value)
                + " for '"
                + name
                + "', where a number belongs");
      }
      results.put(name, number.getAsDouble());
    }
    return results;
  }
}
