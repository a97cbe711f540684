package org.sonde.cli;

import picocli.AutoComplete;
import picocli.CommandLine;

@CommandLine.Command(
    description = "Print a completion script for bash or zsh: source <(sonde completion)")
final class CompletionCommand extends Command {
  @Override
  public Integer call() {
    console()
        .print(AutoComplete.bash("sonde", Main.commandLine(folders -> engine(), console(), "")));
    return Exit.DONE;
  }
}
