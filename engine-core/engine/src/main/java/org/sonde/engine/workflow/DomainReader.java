package org.sonde.engine.workflow;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.sonde.api.BadInputException;
import org.sonde.api.Either;
import org.sonde.api.problem.Input;
import org.sonde.api.simulation.Precision;
import org.sonde.engine.binding.Bound;
import org.sonde.engine.binding.Section;
import org.sonde.engine.domain.InputSpace;
import org.sonde.engine.formula.Formulas;
import org.sonde.engine.text.Words;
import org.sonde.engine.workflow.WorkflowFile.InputOptions;

/** Reads {@code inputs} and {@code region}. */
final class DomainReader {
  private static final int MOST_INPUTS = 1000;
  private static final double LARGEST_INTEGER = 1e15;

  private final Section file;

  DomainReader(Section file) {
    this.file = file;
  }

  /** Empty if the inputs are faulty. A faulty inequality is left out. */
  Optional<InputSpace> read() {
    Optional<Map<String, Either<List<Double>, InputOptions>>> written =
        file.read("inputs").map(Bound::get);
    List<String> region = file.read("region").<List<String>>map(Bound::get).orElse(List.of());
    if (written.isEmpty()) {
      return Optional.empty();
    } else if (written.get().isEmpty() || written.get().size() > MOST_INPUTS) {
      file.reject("inputs", "a study needs at least 1 input and may have at most " + MOST_INPUTS);
      return Optional.empty();
    }
    List<Input> inputs = new ArrayList<>();
    List<Precision> precisions = new ArrayList<>();
    written
        .get()
        .forEach(
            (name, spelling) -> {
              try {
                checkName(name);
                Input input =
                    spelling
                        .second()
                        .map(options -> input(name, options))
                        .orElseGet(
                            () -> range(name, "", spelling.first().orElseThrow(), false, false));
                precisions.add(
                    spelling
                        .second()
                        .map(options -> precision(input, options))
                        .orElse(Precision.EXACT));
                inputs.add(input);
              } catch (BadInputException e) {
                file.reject("inputs." + name, String.valueOf(e.getMessage()));
              }
            });
    List<Predicate<double[]>> conditions = new ArrayList<>();
    for (int i = 0; i < region.size(); i++) {
      try {
        conditions.add(Formulas.inequality(region.get(i), List.copyOf(written.get().keySet())));
      } catch (BadInputException e) {
        file.reject("region." + i, String.valueOf(e.getMessage()));
      }
    }
    return inputs.size() < written.get().size()
        ? Optional.empty()
        : Optional.of(new InputSpace(inputs, conditions).rounded(precisions));
  }

  /** Names become column headings, so they must survive a table. */
  static void checkName(String name) {
    if (name.isBlank() || !name.equals(name.strip()) || !name.equals(Words.printable(name))) {
      throw new BadInputException(
          "a name cannot be blank, hold a control character, or start or end with a space");
    } else if (name.startsWith("_")) {
      throw new BadInputException(
          "names that start with _ are reserved; rename " + Words.quote(name));
    }
  }

  private static Input input(String name, InputOptions options) {
    String unit = options.unit().orElse("");
    boolean log = options.scale().equals(Optional.of(WorkflowFile.Scale.LOG));
    boolean integer = options.integer().orElse(false);
    if (options.range().isPresent() == options.normal().isPresent()) {
      throw new BadInputException("give either 'range' or 'normal'");
    } else if (options.range().isPresent()) {
      return range(name, unit, options.range().get(), log, integer);
    } else if (log || integer) {
      throw new BadInputException("'scale' and 'integer' apply only to a range");
    }
    return new Input.Normal(name, unit, options.normal().get().mean(), options.normal().get().sd());
  }

  private static Precision precision(Input input, InputOptions options) {
    Precision precision =
        new Precision(
            options.decimals().orElse(Precision.EXACT.decimals()),
            options.digits().orElse(Precision.EXACT.digits()));
    if (!precision.equals(Precision.EXACT) && new InputRounding(input).erasedBy(precision)) {
      throw new BadInputException(
          "it has fewer than two values at this precision; raise 'decimals' or 'digits'");
    }
    return precision;
  }

  private static Input range(
      String name, String unit, List<Double> ends, boolean log, boolean integer) {
    if (ends.size() != 2) {
      throw new BadInputException(
          "a range is two numbers, [lo, hi]; a fixed value belongs in the simulator's options");
    }
    double lower = ends.get(0);
    double upper = ends.get(1);
    if (lower >= upper) {
      throw new BadInputException("the range's lower end must be below its upper end");
    } else if (log && lower <= 0) {
      throw new BadInputException("a log scale needs a range above 0");
    } else if (integer
        && !ends.stream()
            .allMatch(end -> end == Math.rint(end) && Math.abs(end) <= LARGEST_INTEGER)) {
      throw new BadInputException("an integer range needs whole ends, of at most 1e15");
    }
    return new Input.Range(name, unit, lower, upper, log, integer);
  }
}
