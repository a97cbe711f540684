package org.sonde.process;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Scanner;
import java.util.Set;
import java.util.stream.Stream;
import org.sonde.api.BadInputException;
import org.sonde.api.Readings;
import org.sonde.api.simulation.ExternalSimulator;
import org.sonde.api.simulation.Launch;
import org.sonde.api.simulation.Request;
import org.sonde.api.simulation.RunFailure;

/** Calls a driver as Dakota's fork interface does, and reads its results file. */
record DakotaSimulator(
    DakotaFactory.Options options, Program program, List<String> outputs, Readings readings)
    implements ExternalSimulator {
  private static final long LARGEST_RESULTS = 64 << 20;

  @Override
  public Set<String> adjustable() {
    return Set.of("timeout", "check-program");
  }

  @Override
  public Launch prepare(Request request, Path folder) throws IOException {
    Launch driver = program.prepare(request, folder);
    Files.writeString(
        folder.resolve(options.parametersFile()),
        DakotaParameters.of(options, program.values(), outputs, request));
    Map<String, String> environment = new HashMap<>(driver.environment());
    environment.put("DAKOTA_PARAMETERS_FILE", options.parametersFile());
    environment.put("DAKOTA_RESULTS_FILE", options.resultsFile());
    return new Launch(
        Stream.concat(
                driver.command().stream(),
                Stream.of(options.parametersFile(), options.resultsFile()))
            .toList(),
        environment,
        driver.timeout());
  }

  @Override
  public Map<String, Double> read(Path folder, int exitStatus) throws RunFailure {
    // Dakota heeds only a signal, which a shell reports as 128 and its number, and 255.
    if (exitStatus == 255 || (exitStatus > 128 && exitStatus <= 128 + 31)) {
      throw new RunFailure(ProcessSimulator.describe(exitStatus));
    }
    Path file = OutputReader.existing(folder, options.resultsFile());
    List<Double> numbers = new ArrayList<>();
    List<String> labels = new ArrayList<>();
    try (Reader text = readings.text(file);
        Scanner words = new Scanner(text)) {
      if (Files.size(file) > LARGEST_RESULTS) {
        throw new RunFailure(
            options.resultsFile() + " passes the limit of " + (LARGEST_RESULTS >> 20) + " MB");
      }
      parse(words, numbers, labels);
    } catch (IOException | BadInputException e) {
      throw new RunFailure(String.valueOf(e.getMessage()), e);
    }
    if (numbers.size() != outputs.size()) {
      throw new RunFailure(
          options.resultsFile()
              + " holds "
              + numbers.size()
              + " values for the "
              + outputs.size()
              + " outputs "
              + outputs);
    }
    List<String> order = labels.containsAll(outputs) ? labels : outputs;
    Map<String, Double> results = new LinkedHashMap<>();
    outputs.forEach(name -> results.put(name, numbers.get(order.indexOf(name))));
    return results;
  }

  /** Numbers, each perhaps with a label; gradients and Hessians in brackets are skipped. */
  private void parse(Scanner words, List<Double> numbers, List<String> labels) throws RunFailure {
    int depth = 0;
    boolean mayBeLabel = false;
    for (String word; (word = words.findWithinHorizon("[\\[\\]]|[^\\s\\[\\]]++", 0)) != null; ) {
      OptionalDouble number = readings.number(word);
      if (word.equals("[") || word.equals("]")) {
        depth += word.equals("[") ? 1 : -1;
        continue;
      } else if (depth > 0) {
        continue;
      }
      if (numbers.isEmpty() && word.toLowerCase(Locale.ROOT).startsWith("fail")) {
        throw new RunFailure(
            "the driver wrote " + OutputReader.quote(word) + " in " + options.resultsFile());
      } else if (mayBeLabel
          && (number.isEmpty() || outputs.contains(word))
          && !word.matches("[-+.\\d].*")) {
        labels.add(word);
        mayBeLabel = false;
      } else if (number.isPresent()) {
        numbers.add(number.getAsDouble());
        mayBeLabel = true;
      } else {
        throw new RunFailure(
            options.resultsFile()
                + " holds "
                + OutputReader.quote(word)
                + " where a number belongs");
      }
    }
  }
}
