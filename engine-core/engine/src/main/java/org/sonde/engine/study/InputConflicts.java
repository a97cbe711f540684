package org.sonde.engine.study;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.sonde.api.problem.Domain;
import org.sonde.engine.domain.Variable;
import org.sonde.engine.journal.RunRecord;
import org.sonde.engine.text.Numbers;
import org.sonde.engine.text.Words;

/** An input may change, as long as the runs' values keep their meaning and have a place in it. */
record InputConflicts(int index, Variable before, Variable now) {
  Optional<String> with(Collection<RunRecord> runs) {
    String was = before.input().unit();
    String is = now.input().unit();
    if (!was.isEmpty() && !is.isEmpty() && !was.equals(is) && !ends(before).equals(ends(now))) {
      return Optional.of(
          "%s changed its unit from %s to %s along with its values, and the runs are in the old unit"
              .formatted(path(), was, is));
    }
    boolean choice = !before.axis().choices().isEmpty();
    if (choice == now.axis().choices().isEmpty()) {
      return Optional.of(
          path() + (choice ? " was a choice, and is a number" : " was a number, and is a choice"));
    }
    return runs.stream()
        .flatMap(run -> (choice ? ofChoice(run) : ofNumber(run)).stream())
        .findFirst();
  }

  private Optional<String> ofNumber(RunRecord run) {
    double value = run.inputs()[index];
    return now.axis()
        .misfit(value)
        .filter(
            unused -> !before.input().equals(now.input()) || before.axis().misfit(value).isEmpty())
        .map(
            misfit ->
                "%s %s now, but in run %s it is %s"
                    .formatted(path(), misfit.trait(), run.id(), Numbers.exact(value)));
  }

  /** The journal knows a choice by its place, and so may the simulator. */
  private Optional<String> ofChoice(RunRecord run) {
    int place = (int) run.inputs()[index];
    String choice = before.axis().choices().get(place);
    if (now.axis().choices().indexOf(choice) != place) {
      return Optional.of(
          "%s moved or dropped %s, which run %s used. Keep the choices in their order, add new ones at the end, and rule one out with region: [\"%s != %s\"]"
              .formatted(path(), Words.quote(choice), run.id(), now.input().name(), choice));
    }
    for (Map.Entry<String, List<String>> constant : before.axis().constants().entrySet()) {
      String was = constant.getValue().get(place);
      String is =
          now.axis().constants().getOrDefault(constant.getKey(), constant.getValue()).get(place);
      OptionalDouble number = Numbers.decimal(was);
      if (!was.equals(is) && !(number.isPresent() && number.equals(Numbers.decimal(is)))) {
        return Optional.of(
            "%s changed %s of %s from %s to %s; add the new values as another choice"
                .formatted(path(), Words.quote(constant.getKey()), Words.quote(choice), was, is));
      }
    }
    return Optional.empty();
  }

  private String path() {
    return "inputs." + now.input().name();
  }

  private static List<Double> ends(Variable variable) {
    Domain alone = variable.alone();
    return List.of(alone.toUser(alone.lower())[0], alone.toUser(alone.upper())[0]);
  }
}
