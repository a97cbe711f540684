package org.sonde.process;

import jakarta.inject.Inject;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.pf4j.Extension;
import org.sonde.api.Option;
import org.sonde.api.Readings;
import org.sonde.api.Setup;
import org.sonde.api.problem.Input;
import org.sonde.api.problem.Problem;
import org.sonde.api.simulation.Simulator;

/** Declares the {@code dakota} simulator. */
@Extension
public final class DakotaFactory implements Simulator.Factory<DakotaFactory.Options> {
  /** The options of {@code dakota}. */
  public record Options(
      @Option(
              "The driver and its own arguments. The names of the parameters and results files are added, and replace {PARAMETERS} and {RESULTS}.")
          List<String> command,
      @Option("Whether to leave the files' names off the end of the command.")
          Optional<Boolean> verbatim,
      @Option(value = "The layout of the parameters file.", fallback = "standard") Format format,
      @Option(
              value =
                  "Constants that follow the inputs as the last variables, and that a level can override.",
              fallback = "{}")
          Map<String, String> parameters,
      @Option(value = "The analysis components to pass to the driver.", fallback = "[]")
          List<String> components,
      @Option(value = "The name of the parameters file.", fallback = "params.in")
          String parametersFile,
      @Option(value = "The name of the results file.", fallback = "results.out") String resultsFile,
      @Option("Whether both names end with a dot and the run's number.") Optional<Boolean> fileTag,
      @Option("The labels of the metadata to ask the driver for. Their values are not kept.")
          Optional<List<String>> metadata,
      @Option(value = TEMPLATES, fallback = "{}") Map<String, Path> templates,
      @Option(value = FILES, fallback = "[]") List<Path> files,
      @Option(value = ENVIRONMENT, fallback = "{}") Map<String, String> environment,
      @Option(value = TIMEOUT, positive = true) Optional<Duration> timeout,
      @Option(value = CHECK_PROGRAM, fallback = "true") boolean checkProgram)
      implements ProgramOptions {}

  /** The layouts of a parameters file. */
  public enum Format {
    STANDARD,
    APREPRO,
    JSON
  }

  private final Readings readings;

  @Inject
  public DakotaFactory(Readings readings) {
    this.readings = readings;
  }

  @Override
  public String name() {
    return "dakota";
  }

  @Override
  public String summary() {
    return "An unchanged Dakota analysis driver. The workflow's outputs name its responses, in order.";
  }

  @Override
  public Class<Options> options() {
    return Options.class;
  }

  @Override
  public Simulator create(Options options, Setup setup) {
    Problem problem = setup.problem();
    Stream.of(
            problem.domain().inputs().stream().map(Input::name),
            problem.outputs().stream(),
            options.metadata().orElse(List.of()).stream(),
            options.parameters().keySet().stream(),
            problem.domain().axes().stream().flatMap(axis -> axis.constants().keySet().stream()))
        .flatMap(Function.identity())
        .filter(name -> !name.matches("\\S+"))
        .forEach(
            name ->
                setup.reject(
                    "",
                    "Dakota's files cannot hold the name '"
                        + name
                        + "'; rename it without spaces"));
    if (Stream.concat(options.parameters().values().stream(), options.components().stream())
        .anyMatch(text -> !text.matches("[^\\p{Cntrl}\"]+"))) {
      setup.reject("", "a parameter or component must be one line of text, without double quotes");
    }
    problem.domain().axes().stream()
        .flatMap(
            axis -> Stream.concat(Stream.of(axis.choices()), axis.constants().values().stream()))
        .flatMap(List::stream)
        .filter(text -> !text.matches("[^\\p{Cntrl}\"]+"))
        .findFirst()
        .ifPresent(
            text ->
                setup.reject(
                    "",
                    "Dakota's files cannot hold '"
                        + text
                        + "'; a choice or constant must be one line of text, without double quotes"));
    if (!RunFiles.isInside(options.parametersFile())
        || !RunFiles.isInside(options.resultsFile())
        || options.parametersFile().contains("/")) {
      setup.reject("", "parameters-file and results-file must name files in the run's folder");
    }
    Command.Written driver =
        new Command.Written("command", "", options.command(), Optional.empty(), Optional.empty());
    Program program = new Program(options, List.of(driver), true, readings, setup);
    program.values().checked(options.parametersFile(), "parameters-file", "");
    program.values().checked(options.resultsFile(), "results-file", "");
    program.values().alsoInFull("templates", "the parameters file");
    return new DakotaSimulator(options, program, DakotaResponses.of(setup), readings);
  }
}
