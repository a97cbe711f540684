package org.sonde.engine.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sonde.api.BadInputException;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;
import org.sonde.api.simulation.DirectSimulator;
import org.sonde.api.step.Step;
import org.sonde.engine.domain.InputSpace;
import org.sonde.engine.journal.Ledger;
import org.sonde.engine.journal.RunRecord;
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
        for (int k = 0; k < stored.domain().dimension(); k++) {
          new InputConflicts(
                  k,
                  InputSpace.variable(stored.domain(), k),
                  InputSpace.variable(workflow.problem().domain(), k))
              .with(ledger.runs())
              .ifPresent(changes::add);
        }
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
