package org.sonde.engine.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sonde.api.BadInputException;
import org.sonde.api.problem.Domain;
import org.sonde.api.problem.Input;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;
import org.sonde.api.simulation.DirectSimulator;
import org.sonde.api.step.Step;
import org.sonde.engine.domain.InputAxis;
import org.sonde.engine.domain.InputSpace;
import org.sonde.engine.journal.Ledger;
import org.sonde.engine.journal.RunRecord;
import org.sonde.engine.text.Numbers;
import org.sonde.engine.text.Tree;
import org.sonde.engine.workflow.Workflow;

/** The changes of a workflow under which a study's runs would not stay valid. */
record Conflicts(Workflow workflow, Problem stored, Ledger ledger) {
  /** Throws if there are any, naming them after those found in the data. */
  void refuse(Tree identity, List<String> inData, Path study) {
    List<String> changes = new ArrayList<>(inData);
    // Until a run has been proposed, nothing is at stake.
    if (ledger.hasWorkflow() && !ledger.runs().isEmpty()) {
      changes.addAll(Identity.changes(ledger.identity(), identity));
      ledger
          .proposers()
          .forEach((index, name) -> displacement(index, name).ifPresent(changes::add));
      reordering().ifPresent(changes::add);
      if (ledger.identity().get("inputs").equals(identity.get("inputs"))) {
        List<Input> before = stored.domain().inputs();
        IntStream.range(0, before.size())
            .forEach(k -> misfit(k, before.get(k)).ifPresent(changes::add));
      }
    }
    if (!changes.isEmpty()) {
      throw new BadInputException(
          "cannot continue the study in "
              + study
              + ", as its runs were made with another workflow:\n  "
              + String.join("\n  ", changes)
              + "\n"
              + remedy(study));
    }
  }

  /** A range may change, as long as the runs' values keep their meaning and have a place in it. */
  private Optional<String> misfit(int index, Input before) {
    Input now = workflow.problem().domain().inputs().get(index);
    String path = "inputs." + now.name();
    if (!before.unit().isEmpty()
        && !now.unit().isEmpty()
        && !before.unit().equals(now.unit())
        && !withoutUnit(before).equals(withoutUnit(now))) {
      return Optional.of(
          "%s changed its unit from %s to %s along with its values, and the runs are in the old unit"
              .formatted(path, before.unit(), now.unit()));
    }
    InputAxis axis = InputAxis.of(now);
    for (RunRecord run : ledger.runs()) {
      double value = run.inputs()[index];
      Optional<InputAxis.Misfit> misfit = axis.misfit(value);
      if (misfit.isPresent() && !before.equals(now)) {
        return Optional.of(
            "%s %s now, but in run %s it is %s"
                .formatted(path, misfit.get().trait(), run.id(), Numbers.exact(value)));
      }
    }
    return Optional.empty();
  }

  private static List<Double> withoutUnit(Input input) {
    Domain alone = new InputSpace(List.of(input), List.of());
    return List.of(alone.toUser(alone.lower())[0], alone.toUser(alone.upper())[0]);
  }

  private String remedy(Path study) {
    if (ledger.ended().stream().noneMatch(run -> run.status() == Run.Status.OK)
        && ledger.pending().stream().noneMatch(RunRecord::started)) {
      return "None of its runs has succeeded. To start afresh, remove "
          + study
          + " or give another folder with --out.";
    }
    return "Undo the change, or start a new study with --out. Runs that are still valid can join it: list "
        + study.resolve(StudyFiles.RUNS)
        + " under 'data'.";
  }

  /**
   * A simulator that cannot name its outputs gives them in the workflow's order. If it also keeps
   * no files to read again, another order would mix two quantities under one name.
   */
  private Optional<String> reordering() {
    List<String> before = stored.simulated();
    List<String> now = workflow.problem().simulated();
    boolean byPosition =
        workflow.simulators().stream()
            .anyMatch(s -> s instanceof DirectSimulator && s.outputs().isEmpty());
    boolean moved =
        before.stream()
            .anyMatch(name -> now.contains(name) && now.indexOf(name) != before.indexOf(name));
    return byPosition && moved && ledger.workflow().has("simulator")
        ? Optional.of("outputs changed their order from " + before + " to " + now)
        : Optional.empty();
  }

  /**
   * Steps know their runs by their own index, so those that have proposed any must keep their
   * place. One may be dropped, but a design that only moved would be paid for a second time.
   */
  private Optional<String> displacement(int index, String name) {
    List<Step> steps = workflow.steps();
    if (index >= steps.size() || nameOf(index).equals(name)) {
      return Optional.empty();
    } else if (steps.get(index).simulates()) {
      return Optional.of("pipeline." + index + " changed from " + name + " to " + nameOf(index));
    }
    return IntStream.range(index + 1, steps.size())
        .filter(later -> nameOf(later).equals(name) && !ledger.proposers().containsKey(later))
        .filter(later -> !steps.get(later).committedRuns().isEmpty())
        .mapToObj(
            later ->
                "pipeline."
                    + index
                    + ", "
                    + name
                    + ", moved to pipeline."
                    + later
                    + ", where it would make its runs again")
        .findFirst();
  }

  private String nameOf(int step) {
    return workflow.provider(workflow.steps().get(step)).name();
  }
}
