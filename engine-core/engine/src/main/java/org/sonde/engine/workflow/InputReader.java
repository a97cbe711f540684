package org.sonde.engine.workflow;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.sonde.api.BadInputException;
import org.sonde.api.Either;
import org.sonde.api.problem.Input;
import org.sonde.api.simulation.Precision;
import org.sonde.engine.domain.Truncated;
import org.sonde.engine.domain.Variable;
import org.sonde.engine.text.Numbers;
import org.sonde.engine.text.Words;
import org.sonde.engine.workflow.WorkflowFile.InputOptions;

/** Reads one input, and throws at its first fault. */
final class InputReader {
  private static final double LARGEST_INTEGER = 1e15;
  private static final int MOST_CHOICES = 1000;

  /** Finer steps than this share of the values' size would be lost in rounding. */
  private static final double FINEST_STEP = 1e-12;

  /** With less of a distribution in its range, the tails of what is left would underflow. */
  private static final double LEAST_MASS = 1e-100;

  /** What is meant as a number but is none, such as 10mm or -pi. */
  private static final Pattern QUANTITY = Pattern.compile("[-+]?(\\.?\\d|pi\\b).*");

  private final String name;

  InputReader(String name) {
    this.name = name;
  }

  /** A bare list: two numbers are a range, and words are choices. */
  Variable fromList(List<Either<Double, String>> items, Consumer<String> warn) {
    List<Double> numbers = items.stream().flatMap(item -> item.first().stream()).toList();
    List<String> words = items.stream().flatMap(item -> item.second().stream()).toList();
    if (words.isEmpty()) {
      return Variable.of(range("", numbers, false, false));
    } else if (!numbers.isEmpty()) {
      throw new BadInputException(
          Words.quote(words.get(0))
              + " is not a number; a range is two numbers, and choices that include numbers go under 'choices'");
    } else if (words.size() == 2 && words.stream().allMatch(QUANTITY.asMatchPredicate())) {
      warn.accept(
          "these are read as two choices; for a range write plain numbers, and for choices {choices: [...]}");
    }
    return choices("", words, Map.of());
  }

  Variable fromOptions(InputOptions options) {
    Variable variable = unrounded(options);
    Precision precision =
        new Precision(
            options.decimals().orElse(Precision.EXACT.decimals()),
            options.digits().orElse(Precision.EXACT.digits()));
    if (precision.equals(Precision.EXACT)) {
      return variable;
    } else if (!variable.axis().roundable()) {
      throw new BadInputException(
          "'decimals' and 'digits' do not apply to choices, listed values or steps");
    } else if (new InputRounding(variable).erasedBy(precision)) {
      throw new BadInputException(
          "it has fewer than two values at this precision; raise 'decimals' or 'digits'");
    }
    return variable.with(precision);
  }

  private Variable unrounded(InputOptions options) {
    String unit = options.unit().orElse("");
    boolean log = options.scale().equals(Optional.of(WorkflowFile.Scale.LOG));
    boolean integer = options.integer().orElse(false);
    List<Distributions.Written> laws = options.distributions();
    long kinds =
        Stream.of(options.choices(), options.values()).filter(Optional::isPresent).count()
            + (laws.isEmpty() ? options.range().stream().count() : laws.size());
    if (kinds != 1) {
      throw new BadInputException(
          "give one of 'range', 'values', 'choices' or a distribution such as 'normal'; only a distribution can also have a range");
    } else if (laws.isEmpty() && options.range().isPresent()) {
      Input.Range range = range(unit, options.range().get(), log, integer);
      if (Double.isInfinite(range.lower()) || Double.isInfinite(range.upper())) {
        throw new BadInputException("the range must be finite, unless it truncates a distribution");
      }
      return options.step().map(step -> steps(range, step)).orElseGet(() -> Variable.of(range));
    } else if (integer || options.step().isPresent() || (log && options.values().isEmpty())) {
      throw new BadInputException(
          "'integer' and 'step' apply only to a plain range, and 'scale' to that or to 'values'");
    } else if (options.values().isPresent()) {
      return listed(unit, options.values().get(), log);
    }
    return options
        .choices()
        .map(
            written ->
                written
                    .first()
                    .map(names -> choices(unit, names, Map.of()))
                    .orElseGet(() -> withConstants(unit, written.second().orElseThrow())))
        .orElseGet(() -> distributed(unit, laws.get(0), options.range()));
  }

  private Input.Range range(String unit, List<Double> ends, boolean log, boolean integer) {
    if (ends.size() != 2) {
      throw new BadInputException(
          ends.size() > 2
              ? "a range is two numbers, [lo, hi]; list more under 'values', or under 'choices' if they are labels"
              : "a range is two numbers, [lo, hi]; a fixed value belongs in the simulator's options");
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

  private Variable steps(Input.Range range, double step) {
    if (range.log()) {
      throw new BadInputException("steps are even, so they take no log scale; list the 'values'");
    } else if (range.integer() && step != Math.rint(step)) {
      throw new BadInputException("an integer needs a whole 'step'");
    } else if (step < FINEST_STEP * Math.max(-range.lower(), range.upper())) {
      throw new BadInputException("the step is too fine for numbers of this size; leave it out");
    }
    Variable stepped = Variable.ofSteps(name, range.unit(), range.lower(), range.upper(), step);
    if (stepped.axis().grid(2).length < 2) {
      throw new BadInputException("the step is longer than the range; shorten it");
    }
    return stepped;
  }

  private Variable listed(String unit, List<Double> given, boolean log) {
    double[] values = given.stream().mapToDouble(value -> value + 0.0).sorted().toArray();
    requireCount(values.length, "values");
    for (int i = 1; i < values.length; i++) {
      if (values[i] == values[i - 1]) {
        throw new BadInputException(Numbers.exact(values[i]) + " is listed twice; keep one");
      }
    }
    if (log && values[0] <= 0) {
      throw new BadInputException("a log scale needs values above 0");
    }
    return Variable.ofValues(name, unit, values, log);
  }

  private Variable withConstants(String unit, Map<String, Map<String, String>> choices) {
    Map<String, List<String>> constants = new LinkedHashMap<>();
    choices.values().forEach(own -> own.keySet().forEach(key -> constants.put(key, List.of())));
    constants.replaceAll(
        (constant, none) -> {
          List<String> texts = new ArrayList<>();
          choices.forEach(
              (choice, own) -> {
                if (!own.containsKey(constant)) {
                  throw new BadInputException(
                      "%s has no %s; give every choice the same constants"
                          .formatted(Words.quote(choice), Words.quote(constant)));
                }
                texts.add(Objects.requireNonNull(own.get(constant)));
              });
          return List.copyOf(texts);
        });
    return choices(unit, List.copyOf(choices.keySet()), constants);
  }

  private Variable choices(String unit, List<String> names, Map<String, List<String>> constants) {
    requireCount(names.size(), "choices");
    Set<String> seen = new HashSet<>();
    for (String choice : names) {
      if (!DomainReader.survivesATable(choice)) {
        throw new BadInputException(
            "a choice cannot be blank, hold a control character, or start or end with a space");
      } else if (!seen.add(choice)) {
        throw new BadInputException(Words.quote(choice) + " is listed twice; keep one");
      }
    }
    return Variable.ofChoices(name, unit, names, constants);
  }

  private static void requireCount(int count, String noun) {
    if (count < 2 || count > MOST_CHOICES) {
      throw new BadInputException(
          count < 2
              ? "give at least two " + noun + "; a fixed one belongs in the simulator's options"
              : "an input may have at most " + MOST_CHOICES + " " + noun);
    }
  }

  private Variable distributed(
      String unit, Distributions.Written law, Optional<List<Double>> written) {
    if (written.isEmpty() && law instanceof Distributions.Normal normal) {
      return Variable.of(new Input.Normal(name, unit, normal.mean(), normal.sd()));
    }
    Optional<Input.Range> range = written.map(ends -> range(unit, ends, false, false));
    double lower = range.map(Input.Range::lower).orElse(Double.NEGATIVE_INFINITY);
    double upper = range.map(Input.Range::upper).orElse(Double.POSITIVE_INFINITY);
    if (law instanceof Distributions.Beta && !Double.isFinite(upper - lower)) {
      throw new BadInputException("'beta' needs a 'range' to be stretched over, such as [0, 1]");
    }
    Truncated truncated = law.within(lower, upper);
    if (!(truncated.mass() >= LEAST_MASS)) {
      throw new BadInputException(
          "the range holds next to nothing of the distribution; check both, and their units");
    }
    return Variable.ofDistribution(name, unit, truncated, law instanceof Distributions.Lognormal);
  }
}
