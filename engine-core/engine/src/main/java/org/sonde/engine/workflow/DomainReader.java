package org.sonde.engine.workflow;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sonde.api.BadInputException;
import org.sonde.api.Either;
import org.sonde.api.problem.Input;
import org.sonde.engine.binding.Bound;
import org.sonde.engine.binding.Section;
import org.sonde.engine.domain.Copula;
import org.sonde.engine.domain.InputSpace;
import org.sonde.engine.domain.LinearCondition;
import org.sonde.engine.domain.Region;
import org.sonde.engine.domain.Variable;
import org.sonde.engine.text.Numbers;
import org.sonde.engine.text.Words;
import org.sonde.engine.workflow.WorkflowFile.InputOptions;

/** Reads {@code inputs}, {@code region} and {@code correlation}. */
final class DomainReader {
  private static final int MOST_INPUTS = 1000;

  private final Section file;

  DomainReader(Section file) {
    this.file = file;
  }

  /** Empty if the inputs are faulty. A faulty condition or correlation is left out. */
  Optional<InputSpace> read() {
    Optional<Map<String, Either<List<Either<Double, String>>, InputOptions>>> written =
        file.read("inputs").map(Bound::get);
    List<String> conditions = file.read("region").<List<String>>map(Bound::get).orElse(List.of());
    List<List<Either<Double, String>>> pairs =
        file.read("correlation")
            .<List<List<Either<Double, String>>>>map(Bound::get)
            .orElse(List.of());
    if (written.isEmpty()) {
      return Optional.empty();
    } else if (written.get().isEmpty() || written.get().size() > MOST_INPUTS) {
      file.reject("inputs", "a study needs at least 1 input and may have at most " + MOST_INPUTS);
      return Optional.empty();
    }
    List<Variable> variables = new ArrayList<>();
    List<Variable> standIns = new ArrayList<>();
    written
        .get()
        .forEach(
            (name, spelling) -> {
              Optional<Variable> read = variable(name, spelling);
              read.ifPresent(variables::add);
              standIns.add(
                  read.orElseGet(() -> Variable.of(new Input.Range(name, "", 0, 1, false, false))));
            });
    InputSpace box = new InputSpace(standIns, Region.EVERYWHERE, Copula.INDEPENDENT);
    Copula copula = copula(pairs, box);
    Region region = region(conditions, box, copula);
    try {
      return variables.size() < standIns.size()
          ? Optional.empty()
          : Optional.of(new InputSpace(variables, region, copula));
    } catch (BadInputException e) {
      file.reject("region", String.valueOf(e.getMessage()));
      return Optional.of(box);
    }
  }

  /** Names become column headings, so they must survive a table. */
  static void checkName(String name) {
    if (!survivesATable(name)) {
      throw new BadInputException(
          "a name cannot be blank, hold a control character, or start or end with a space");
    } else if (name.startsWith("_")) {
      throw new BadInputException(
          "names that start with _ are reserved; rename " + Words.quote(name));
    }
  }

  static boolean survivesATable(String text) {
    return !text.isBlank() && text.equals(text.strip()) && text.equals(Words.printable(text));
  }

  private Optional<Variable> variable(
      String name, Either<List<Either<Double, String>>, InputOptions> spelling) {
    String path = "inputs." + name;
    InputReader reader = new InputReader(name);
    try {
      checkName(name);
      return spelling
          .second()
          .map(reader::fromOptions)
          .or(
              () ->
                  spelling
                      .first()
                      .map(items -> reader.fromList(items, why -> file.warn(path, why))));
    } catch (BadInputException e) {
      file.reject(path, String.valueOf(e.getMessage()));
      return Optional.empty();
    }
  }

  private Region region(List<String> conditions, InputSpace box, Copula copula) {
    if (conditions.isEmpty()) {
      return Region.EVERYWHERE;
    }
    RegionReader reader = new RegionReader(box);
    for (int i = 0; i < conditions.size(); i++) {
      try {
        reader.read(conditions.get(i));
      } catch (BadInputException e) {
        file.reject("region." + i, String.valueOf(e.getMessage()));
      }
    }
    Region region = reader.region();
    boolean equalities = region.linear().stream().anyMatch(LinearCondition::equality);
    for (int k = 0; equalities && k < box.dimension(); k++) {
      int input = k;
      if (copula.ties(k) && region.linear().stream().anyMatch(side -> side.involves(input))) {
        file.reject(
            "correlation",
            "the region has an equality and ties %s to other inputs, so its ranks cannot also be correlated; drop one of the two"
                .formatted(Words.quote(box.inputs().get(k).name())));
      }
    }
    return region;
  }

  private Copula copula(List<List<Either<Double, String>>> pairs, InputSpace box) {
    if (pairs.isEmpty()) {
      return Copula.INDEPENDENT;
    }
    double[][] ranks = new double[box.dimension()][box.dimension()];
    for (int i = 0; i < pairs.size(); i++) {
      try {
        correlate(pairs.get(i), box, ranks);
      } catch (BadInputException e) {
        file.reject("correlation." + i, String.valueOf(e.getMessage()));
      }
    }
    Optional<Copula> copula = Copula.of(ranks);
    if (copula.isEmpty()) {
      file.reject(
          "correlation",
          "no inputs can have all these correlations at once; weaken some, or add the pairs that they imply, which otherwise count as 0");
    }
    return copula.orElse(Copula.INDEPENDENT);
  }

  private static void correlate(
      List<Either<Double, String>> pair, InputSpace box, double[][] ranks) {
    if (pair.size() != 3 || pair.get(2).first().isEmpty()) {
      throw new BadInputException("give two inputs and a number, as in [strength, load, 0.3]");
    }
    int first = numeric(pair.get(0), box);
    int second = numeric(pair.get(1), box);
    double rank = pair.get(2).first().orElseThrow();
    if (first == second) {
      throw new BadInputException("name two different inputs");
    } else if (!(Math.abs(rank) < 1)) {
      throw new BadInputException(
          "a correlation must lie strictly between -1 and 1; for inputs that move as one, keep one");
    } else if (ranks[first][second] != 0 && ranks[first][second] != rank) {
      throw new BadInputException("this pair already has another correlation; keep one");
    }
    ranks[first][second] = rank;
    ranks[second][first] = rank;
  }

  private static int numeric(Either<Double, String> written, InputSpace box) {
    String name = written.second().orElseGet(() -> Numbers.exact(written.first().orElseThrow()));
    List<String> names = box.inputs().stream().map(Input::name).toList();
    int input = names.indexOf(name);
    if (input < 0) {
      throw new BadInputException(
          "no input is named " + Words.quote(name) + "; " + Words.suggest(name, names));
    } else if (!box.axis(input).choices().isEmpty()) {
      throw new BadInputException(
          Words.quote(name)
              + " is a choice, and so has no ranks to correlate; use 'values' if it has an order");
    }
    return input;
  }
}
