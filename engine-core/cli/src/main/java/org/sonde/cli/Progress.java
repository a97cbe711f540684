package org.sonde.cli;

import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;
import org.sonde.engine.formula.OutputFormulas;
import org.sonde.engine.journal.RunRecord;
import org.sonde.engine.study.Observer;
import org.sonde.engine.text.Numbers;
import org.sonde.engine.text.Words;

/** Shows a study's progress: a bar on a terminal, and a line for each run elsewhere. */
final class Progress implements Observer {
  private static final int BAR = 24;
  private static final int WIDTH = 79;

  private final Console console;
  private final Problem problem;
  private final OutputFormulas formulas;
  private final Set<String> missed = new HashSet<>();
  private String step = "";
  private String last = "";
  private double share = Double.NaN;

  Progress(Console console, Problem problem) {
    this.console = console;
    this.problem = problem;
    this.formulas = OutputFormulas.of(problem);
  }

  /** Shows only what the user must know. */
  static Observer noticesOnly(Console console) {
    return new Observer() {
      @Override
      public void notice(String message) {
        console.say(message);
      }
    };
  }

  @Override
  public void notice(String message) {
    console.say(message);
    draw();
  }

  @Override
  public void step(String name) {
    step = name;
    if (!console.terminal()) {
      console.say("step " + name);
    }
    draw();
  }

  @Override
  public void ended(RunRecord run, double share) {
    this.share = share;
    String level =
        problem.levels().size() == 1 ? "" : " (" + problem.levels().get(run.level()).name() + ")";
    boolean failed = run.status() == Run.Status.FAILED;
    last = "run " + run.id() + level + (failed ? " failed" : ": " + values(run));
    if (failed) {
      console.say(last + ": " + run.message());
    } else if (!console.terminal()) {
      console.say(
          last
              + " in "
              + Numbers.span(run.seconds())
              + (Double.isNaN(share) ? "" : ", " + percent() + " of the budget used"));
    }
    for (String output : problem.outputs()) {
      if (!failed && !run.recorded().containsKey(output) && missed.add(output)) {
        console.say(
            noValue(
                run.id(),
                output,
                formulas.whyMissing(output, run.inputs(), run.given(), run.curves())));
      }
    }
    draw();
  }

  private static String values(RunRecord run) {
    return run.recorded().entrySet().stream()
        .map(
            value ->
                run.curves().containsKey(value.getKey())
                    ? value.getKey() + " = " + run.curves().get(value.getKey())
                    : AnswerText.values(Map.ofEntries(value)))
        .collect(Collectors.joining(", "));
  }

  static String noValue(int run, String output, Optional<String> why) {
    return "run "
        + run
        + " gave no value of "
        + Words.quote(output)
        + why.map(": "::concat).orElse("; if it should have, check how that output is read");
  }

  private void draw() {
    if (console.terminal()) {
      int full = (int) (BAR * Math.min(1, share));
      String bar =
          Double.isNaN(share)
              ? ""
              : "[" + "#".repeat(full) + "-".repeat(BAR - full) + "] " + percent() + "  ";
      String line = bar + step + "  " + last;
      console.redraw(line.substring(0, Math.min(WIDTH, line.length())));
    }
  }

  private String percent() {
    return (int) (100 * share) + "%";
  }
}
