package org.sonde.cli;

import java.io.PrintWriter;
import java.util.stream.Collectors;
import org.sonde.engine.binding.Extensions;
import org.sonde.engine.plugin.EngineFault;
import org.sonde.engine.text.Words;

/**
 * Results go to {@code out}; progress and messages go to {@code err}.
 *
 * @param terminal whether {@code err} is one, so that a line can be redrawn
 */
record Console(PrintWriter out, PrintWriter err, boolean terminal) {
  private static final String CLEAR_LINE = "\r\033[K";

  /** Prints a result, and stops the command if nobody can receive it. */
  void print(String text) {
    out.print(text);
    if (out.checkError()) {
      throw new EngineFault("cannot write to standard output");
    }
  }

  /** Prints a message. Text from users and simulators cannot command the terminal. */
  void say(String message) {
    err.print((terminal ? CLEAR_LINE : "") + clean(message) + "\n");
    err.flush();
  }

  /** Prints the warnings about a workflow. */
  void warn(Extensions loaded) {
    loaded.warnings().forEach((message, place) -> say("warning: " + place + ": " + message));
  }

  /** Replaces the terminal's last line. */
  void redraw(String line) {
    err.print(CLEAR_LINE + Words.printable(line));
    err.flush();
  }

  static String clean(String lines) {
    return lines.lines().map(Words::printable).collect(Collectors.joining("\n"));
  }
}
