package org.sonde.cli;

import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sonde.api.BadInputException;
import org.sonde.engine.binding.OptionField;
import org.sonde.engine.plugin.Point;
import org.sonde.engine.plugin.Provider;
import org.sonde.engine.text.Words;
import picocli.CommandLine;

@CommandLine.Command(description = "Write a commented workflow to start from.")
final class InitCommand extends Command {
  @CommandLine.Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "The file to create; by default it goes to standard output.")
  private @Nullable Path file;

  @CommandLine.Option(
      names = "--goal",
      paramLabel = "GOAL",
      description =
          "emulate (the default), minimize, maximize, excursion, probability, or any other that is installed.")
  private String goal = "emulate";

  @CommandLine.Option(
      names = "--simulator",
      paramLabel = "NAME",
      description =
          "process (the default), expression, dakota, umbridge, manual, or any other that is installed.")
  private String simulator = "process";

  @Override
  public Integer call() {
    Map<String, Provider> installed = engine().catalog().at(Point.SIMULATOR);
    Provider provider = installed.get(simulator);
    Map<String, Provider> goals = engine().catalog().at(Point.GOAL);
    if (!goals.containsKey(goal)) {
      throw new BadInputException(
          "--goal: there is no goal "
              + Words.quote(goal)
              + "; "
              + Words.suggest(goal, goals.keySet()));
    } else if (provider == null) {
      throw new BadInputException(
          "--simulator: there is no simulator "
              + Words.quote(simulator)
              + "; "
              + Words.suggest(simulator, installed.keySet()));
    }
    String text =
        Templates.filled(
            "starter/workflow.yaml",
            Map.of(
                "inputs",
                    Templates.find("starter/" + simulator + "-inputs.yaml")
                        .or(() -> Templates.find("starter/inputs.yaml"))
                        .orElseThrow(),
                "simulator",
                    Templates.find("starter/" + simulator + "-simulator.yaml")
                        .orElseGet(() -> described(provider)),
                "goal",
                    Templates.find("starter/" + simulator + "-" + goal + "-goal.yaml")
                        .or(() -> Templates.find("starter/" + goal + "-goal.yaml"))
                        .map(String::strip)
                        .orElse(goal)));
    if (file == null) {
      console().print(text);
    } else {
      Templates.create(file, text);
      console()
          .say(
              "Wrote "
                  + file
                  + ". Edit it, then try 'sonde check "
                  + file
                  + "' and 'sonde run "
                  + file
                  + "'.");
    }
    return Exit.DONE;
  }

  /** A simulator that has no starter of its own lists its options. */
  private static String described(Provider provider) {
    return OptionField.of(provider.factory().options()).stream()
        .map(
            field ->
                "  # "
                    + field.name()
                    + ": "
                    + field.option().fallback()
                    + "  # "
                    + Words.printable(field.option().value())
                    + "\n")
        .collect(
            Collectors.joining(
                "",
                "# "
                    + Words.printable(provider.summary())
                    + "\nsimulator:\n  use: "
                    + provider.name()
                    + "\n",
                ""));
  }
}
