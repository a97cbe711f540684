package org.sonde.engine.formula;

import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.sonde.api.BadInputException;
import org.sonde.api.problem.Goal;
import org.sonde.engine.text.Words;

/** Reads the bounds on one output. */
final class BoundsParser {
  private static final Pattern COMPARISON = Pattern.compile("[<>]=?");

  private BoundsParser() {}

  /** Reads {@code stress <= 250}, {@code 0 < gap} or {@code 1 <= ratio <= 2}. */
  static Goal.Constraint read(String text, List<String> outputs) {
    List<String> sides = Arrays.stream(COMPARISON.split(text, -1)).map(String::strip).toList();
    List<String> signs = COMPARISON.matcher(text).results().map(MatchResult::group).toList();
    int at =
        IntStream.range(0, sides.size())
            .filter(i -> outputs.contains(sides.get(i)))
            .findFirst()
            .orElse(-1);
    if (signs.isEmpty() && text.contains("=")) {
      throw new BadInputException(
          "a run will hardly meet an equality; give two bounds with a tolerance, such as '0.99 <= ratio <= 1.01'");
    } else if (signs.isEmpty() || signs.size() > 2 || (at >= 0 && signs.size() == 2 && at != 1)) {
      throw new BadInputException("expected an output and a bound, such as 'stress <= 250'");
    } else if (at < 0) {
      throw new BadInputException(unknown(sides.get(signs.size() - 1), outputs));
    }
    double lower = Double.NEGATIVE_INFINITY;
    double upper = Double.POSITIVE_INFINITY;
    for (int i = 0; i < signs.size(); i++) {
      double bound =
          new Formulas()
              .compile(sides.get(i == at ? i + 1 : i), List.of())
              .applyAsDouble(new double[0]);
      boolean strict = signs.get(i).length() == 1;
      if (signs.get(i).startsWith("<") == (i == at)) {
        upper = Math.min(upper, strict ? Math.nextDown(bound) : bound);
      } else {
        lower = Math.max(lower, strict ? Math.nextUp(bound) : bound);
      }
    }
    if (!(lower <= upper)) {
      throw new BadInputException("no value satisfies " + Words.quote(text));
    }
    return new Goal.Constraint(sides.get(at), lower, upper);
  }

  private static String unknown(String output, List<String> outputs) {
    return "no output is named " + Words.quote(output) + "; " + Words.suggest(output, outputs);
  }
}
