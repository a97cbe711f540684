package org.sonde.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.sonde.api.BadInputException;
import org.sonde.api.Readings;
import org.sonde.api.simulation.ExternalSimulator;
import org.sonde.api.simulation.Launch;
import org.sonde.api.simulation.Precision;
import org.sonde.api.simulation.PreparedFiles;
import org.sonde.api.simulation.Request;
import org.sonde.api.simulation.RunFailure;

/** Calls a driver as Dakota's fork interface does, and reads its results file. */
record DakotaSimulator(
    DakotaFactory.Options options, Program program, DakotaResponses responses, Readings readings)
    implements ExternalSimulator {
  private static final long LARGEST_RESULTS = 64 << 20;

  /** Holds the results file's name, where that differs from run to run. */
  private static final String RESULTS_NAME = ".results-file";

  @Override
  public List<String> outputs() {
    return responses.outputs();
  }

  @Override
  public Set<String> adjustable() {
    return Set.of("timeout", "check-program");
  }

  @Override
  public Precision precision(String input) {
    return program.values().precision(input);
  }

  @Override
  public Launch prepare(Request request, Path folder) throws IOException {
    Launch driver = program.prepare(request, folder, List.of());
    String parameters = name(options.parametersFile(), request);
    String results = name(options.resultsFile(), request);
    Files.writeString(
        folder.resolve(parameters),
        DakotaParameters.of(options, program.values(), responses.labels(), request));
    if (!results.equals(options.resultsFile())) {
      Files.writeString(folder.resolve(RESULTS_NAME), results);
    }
    List<String> words = new ArrayList<>(driver.command());
    words.replaceAll(
        word -> word.replace("{PARAMETERS}", parameters).replace("{RESULTS}", results));
    if (!options.verbatim().orElse(false)) {
      words.addAll(List.of(parameters, results));
    }
    Map<String, String> environment = new HashMap<>(driver.environment());
    environment.put("DAKOTA_PARAMETERS_FILE", parameters);
    environment.put("DAKOTA_RESULTS_FILE", results);
    return new Launch(
        List.of(new Launch.Command(words, Optional.empty(), Optional.empty())),
        driver.successCodes(),
        driver.path(),
        environment,
        driver.timeout());
  }

  @Override
  public Map<String, Double> read(Path folder, int exitStatus) throws RunFailure {
    return read(folder, exitStatus, PreparedFiles.NONE);
  }

  @Override
  public Map<String, Double> read(Path folder, int exitStatus, PreparedFiles prepared)
      throws RunFailure {
    // Dakota heeds only a signal, which a shell reports as 128 and its number, and 255.
    if (exitStatus == 255 || (exitStatus > 128 && exitStatus <= 128 + 31)) {
      throw new RunFailure(ProcessSimulator.describe(exitStatus));
    }
    try {
      Path noted = folder.resolve(RESULTS_NAME);
      String name = Files.exists(noted) ? Files.readString(noted) : options.resultsFile();
      Path file = OutputReader.written(folder, name, prepared);
      if (Files.size(file) > LARGEST_RESULTS) {
        throw new RunFailure(name + " passes the limit of " + (LARGEST_RESULTS >> 20) + " MB");
      }
      // A field that is too long must not pass for one that metadata follow.
      Optional<List<String>> metadata =
          options
              .metadata()
              .or(() -> responses.fields().isEmpty() ? Optional.empty() : Optional.of(List.of()));
      return responses.gather(
          new DakotaResults(name, responses.labels(), metadata, readings)
              .read(text(file, (int) prepared.bytesBeforeAppended(file))));
    } catch (IOException | BadInputException e) {
      throw new RunFailure(String.valueOf(e.getMessage()), e);
    }
  }

  private String name(String written, Request request) {
    return new Template(written).fill(program.values().of(request))
        + (options.fileTag().orElse(false) ? "." + request.run() : "");
  }

  /** Dakota removes an old results file first, so a driver may append to it. */
  private String text(Path file, int old) throws IOException {
    if (old > 0) {
      byte[] bytes = Files.readAllBytes(file);
      if (Character.isWhitespace(bytes[old - 1])) {
        return new String(bytes, old, bytes.length - old, UTF_8);
      }
    }
    try (Reader reader = readings.text(file)) {
      StringWriter text = new StringWriter();
      reader.transferTo(text);
      return text.toString();
    }
  }
}
