package org.sonde.cli;

import java.nio.file.Path;
import org.sonde.engine.emulator.Emulator;
import picocli.CommandLine;

/** A command that works on a saved emulator. */
abstract class EmulatorCommand extends Command {
  @CommandLine.Parameters(
      paramLabel = "STUDY",
      description = "The study's folder, or its emulator.json.")
  Path study = Path.of("");

  final Emulator emulator() {
    return engine().emulator(study);
  }

  final void showWarnings(Emulator emulator) {
    emulator.warnings().forEach(warning -> console().say("warning: " + warning));
  }
}
