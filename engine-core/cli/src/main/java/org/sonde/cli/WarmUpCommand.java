package org.sonde.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine;

@CommandLine.Command(
    hidden = true,
    description =
        "Go through a tiny study, so that the launcher can archive the classes that it loads.")
final class WarmUpCommand extends Command {
  private static final String WORKFLOW =
      """
      inputs: {a: [0, 1], b: {range: [1, 9], scale: log}}
      region: ["a + b > 1"]
      simulator: {use: expression, outputs: {y: "sin(a) + b"}}
      levels: [{name: only, cost: 1}]
      budget: {runs: 8, time: 1m}
      """;

  @CommandLine.Parameters(paramLabel = "DIR", description = "An empty folder to work in.")
  private Path scratch = Path.of("");

  @Override
  public Integer call() throws IOException {
    String workflow = Files.writeString(scratch.resolve("warm-up.yaml"), WORKFLOW).toString();
    String study = scratch.resolve("study").toString();
    for (String example : List.of("tsunami-slurm.yaml", "ngspice/rectifier.yaml")) {
      Main.run(
          folders -> engine(),
          console(),
          "check",
          engine().home().resolve("workflows").resolve(example).toString());
    }
    Main.run(folders -> engine(), console(), "check", workflow);
    Main.run(folders -> engine(), console(), "run", workflow, "--out", study);
    Main.run(folders -> engine(), console(), "status", study);
    return Main.run(folders -> engine(), console(), "predict", study, "--at", study + "/runs.csv");
  }
}
