package org.sonde.engine.workflow;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.sonde.api.BadInputException;
import org.sonde.api.problem.Domain;
import org.sonde.api.problem.Input;
import org.sonde.engine.domain.LinearCondition;
import org.sonde.engine.domain.Region;
import org.sonde.engine.formula.Formulas;
import org.sonde.engine.text.Words;

/** Reads a region's conditions one by one, and notes which are linear. */
final class RegionReader {
  private static final Pattern COMPARISON = Pattern.compile("[<>]=?|[≤≥]");
  private static final Pattern IDENTITY = Pattern.compile("(.*?)(==|!=)(.*)", Pattern.DOTALL);
  private static final Pattern ABSOLUTE = Pattern.compile("\\s*abs\\((.*)\\)\\s*");

  private final Domain box;
  private final List<String> names;
  private final double[] sizes;
  private final List<Predicate<double[]>> tests = new ArrayList<>();
  private final List<LinearCondition> linear = new ArrayList<>();

  /** For these inputs, as yet without a region. */
  RegionReader(Domain box) {
    this.box = box;
    names = box.inputs().stream().map(Input::name).toList();
    double[] lower = box.toUser(box.lower());
    double[] upper = box.toUser(box.upper());
    sizes =
        IntStream.range(0, lower.length).mapToDouble(k -> Math.max(-lower[k], upper[k])).toArray();
  }

  Region region() {
    return new Region(tests, linear);
  }

  /** Adds a condition, or throws. */
  void read(String text) {
    Matcher identity = IDENTITY.matcher(text);
    if (identity.matches()) {
      identity(
          identity.group(1).strip(), identity.group(2).equals("=="), identity.group(3).strip());
      return;
    } else if (COMPARISON.matcher(text).replaceAll("").contains("=")) {
      throw new BadInputException("write an equality with ==, and a bound with <= or >=");
    }
    tests.add(Formulas.inequality(text, names, box));
    String[] sides = COMPARISON.split(text, -1);
    List<MatchResult> signs = COMPARISON.matcher(text).results().toList();
    for (int i = 0; i < signs.size(); i++) {
      boolean rising = "<≤".indexOf(signs.get(i).group().charAt(0)) >= 0;
      String lesser = sides[rising ? i : i + 1];
      String greater = sides[rising ? i + 1 : i];
      Matcher absolute = ABSOLUTE.matcher(lesser);
      for (String side :
          absolute.matches()
              ? List.of(absolute.group(1), "-(" + absolute.group(1) + ")")
              : List.of(lesser)) {
        try {
          linear(side, greater, false).ifPresent(linear::add);
        } catch (BadInputException notOneSide) {
          // As in abs(a) + abs(b), which is then only tested.
          break;
        }
      }
    }
  }

  private void identity(String left, boolean equal, String right) {
    int input = names.indexOf(left);
    if (input >= 0 && !box.axis(input).choices().isEmpty()) {
      tests.add(onChoice(input, equal, right.replaceAll("^(['\"])(.*)\\1$", "$2")));
    } else if (!equal) {
      throw new BadInputException("!= applies only to a choice, as in 'solvent != water'");
    } else {
      linear.add(
          linear(left, right, true)
              .orElseThrow(
                  () ->
                      new BadInputException(
                          "an equality must be linear in inputs that are numbers, as 'a + 2*b == 1' is; otherwise drop one input, and let the simulator work it out")));
    }
  }

  /** Against one of its choices, or against the choice that another input takes. */
  private Predicate<double[]> onChoice(int input, boolean equal, String word) {
    List<String> choices = box.axis(input).choices();
    int place = choices.indexOf(word);
    int other = names.indexOf(word);
    if (place >= 0) {
      return values -> equal == (values[input] == place);
    } else if (other >= 0 && !box.axis(other).choices().isEmpty()) {
      return values ->
          equal == box.axis(input).text(values[input]).equals(box.axis(other).text(values[other]));
    }
    throw new BadInputException(
        "%s has no choice %s; %s"
            .formatted(names.get(input), Words.quote(word), Words.suggest(word, choices)));
  }

  private Optional<LinearCondition> linear(String left, String right, boolean equality) {
    ToDoubleFunction<double[]> first = new Formulas().compile(left, names, box);
    ToDoubleFunction<double[]> second = new Formulas().compile(right, names, box);
    return LinearCondition.of(
            x -> first.applyAsDouble(x) - second.applyAsDouble(x), sizes, equality)
        .filter(
            condition ->
                IntStream.range(0, sizes.length)
                    .filter(condition::involves)
                    .allMatch(k -> box.axis(k).choices().isEmpty()));
  }
}
