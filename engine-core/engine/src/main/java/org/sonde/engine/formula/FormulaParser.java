package org.sonde.engine.formula;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sonde.api.BadInputException;
import org.sonde.engine.text.Words;

/**
 * Recursive descent to a tree of closures. Regions are tested millions of times from several
 * threads, which rules out evaluators that keep their variables in a map.
 */
final class FormulaParser {
  private static final int LONGEST = 5_000;
  private static final int DEEPEST = 100;
  private static final Pattern NUMBER = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");
  private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_]*");

  private interface Term extends ToDoubleFunction<double[]> {}

  private interface Comparison {
    boolean of(double left, double right);
  }

  private final String text;
  private final List<String> variables;
  private final Set<String> used = new LinkedHashSet<>();
  private final Map<String, ToDoubleFunction<double[]>> constants = new LinkedHashMap<>();
  private final List<Reduction> reductions = new ArrayList<>();

  /** The variables met so far in the argument being read, or outside any. */
  private Set<String> direct = new LinkedHashSet<>();

  private boolean reduces;
  private int at;
  private int depth;

  FormulaParser(String text, List<String> variables) {
    this.text = text;
    this.variables = variables;
    if (text.length() > LONGEST) {
      throw fault("a formula may have at most " + LONGEST + " characters");
    }
  }

  /** Adds named terms, which a variable of the same name outranks. */
  FormulaParser knowing(Map<String, ToDoubleFunction<double[]>> more) {
    constants.putAll(more);
    return this;
  }

  ToDoubleFunction<double[]> formula() {
    Term term = sum();
    expectEnd();
    return term;
  }

  /** An output's formula, which may also reduce curves. */
  Formula ofOutput() {
    reduces = true;
    ToDoubleFunction<double[]> function = formula();
    return new Formula(
        text, function, List.copyOf(used), List.copyOf(direct), List.copyOf(reductions));
  }

  Predicate<double[]> inequality() {
    Predicate<double[]> all = null;
    Term side = sum();
    for (Comparison holds = comparison(); holds != null; holds = comparison()) {
      Comparison test = holds;
      Term left = side;
      Term right = sum();
      Predicate<double[]> link = x -> test.of(left.applyAsDouble(x), right.applyAsDouble(x));
      all = all == null ? link : all.and(link);
      side = right;
    }
    if (all == null) {
      throw fault("expected <=, >=, < or >");
    }
    expectEnd();
    return all;
  }

  private @Nullable Comparison comparison() {
    if (take("<=") || take("≤")) {
      return (a, b) -> a <= b;
    } else if (take(">=") || take("≥")) {
      return (a, b) -> a >= b;
    } else if (take("<")) {
      return (a, b) -> a < b;
    }
    return take(">") ? (a, b) -> a > b : null;
  }

  private Term sum() {
    for (Term term = product(); ; ) {
      if (take("+")) {
        term = combine(term, product(), Double::sum);
      } else if (take("-")) {
        term = combine(term, product(), (a, b) -> a - b);
      } else {
        return term;
      }
    }
  }

  private Term product() {
    for (Term term = signed(); ; ) {
      if (take("*")) {
        term = combine(term, signed(), (a, b) -> a * b);
      } else if (take("/")) {
        term = combine(term, signed(), (a, b) -> a / b);
      } else {
        return term;
      }
    }
  }

  /** A sign binds less tightly than a power, and powers group from the right. */
  private Term signed() {
    if (++depth > DEEPEST) {
      throw fault("a formula may be nested at most " + DEEPEST + " deep");
    }
    Term term;
    if (take("-")) {
      Term inner = signed();
      term = x -> -inner.applyAsDouble(x);
    } else if (take("+")) {
      term = signed();
    } else {
      term = atom();
      if (take("^") || take("**")) {
        term = combine(term, signed(), (a, b) -> b == 2 ? a * a : StrictMath.pow(a, b));
      }
    }
    depth--;
    return term;
  }

  private Term atom() {
    if (take("(")) {
      Term inner = sum();
      expect(")");
      return inner;
    }
    Matcher number = NUMBER.matcher(text).region(at, text.length());
    if (number.lookingAt()) {
      at = number.end();
      double value = Double.parseDouble(number.group());
      return x -> value;
    }
    String name = name();
    if (take("(")) {
      return call(name);
    }
    int index = variables.indexOf(name);
    if (index >= 0) {
      used.add(name);
      direct.add(name);
      return x -> x[index];
    } else if (constants.containsKey(name)) {
      return constants.get(name)::applyAsDouble;
    } else if (name.equals("pi") || name.equals("e")) {
      double value = name.equals("pi") ? Math.PI : Math.E;
      return x -> value;
    }
    throw fault("unknown name " + Words.quote(name) + "; " + Words.suggest(name, names()));
  }

  /** A variable such as {@code wall-height} is read whole, unless it is also a difference. */
  private String name() {
    Matcher word = NAME.matcher(text).region(at, text.length());
    if (!word.lookingAt()) {
      throw fault("expected a number, a name or '('");
    }
    String name = word.group();
    if (!variables.contains(name) || text.startsWith(".", word.end())) {
      for (String variable : names()) {
        if (variable.length() > name.length() && text.startsWith(variable, at)) {
          name = variable;
        }
      }
    }
    // A misspelt constant is read whole, so that the right one can be suggested.
    Matcher rest =
        NAME.matcher(text).region(Math.min(at + name.length() + 1, text.length()), text.length());
    if (text.startsWith(".", at + name.length()) && rest.lookingAt()) {
      name = text.substring(at, rest.end());
    }
    at += name.length();
    return name;
  }

  private List<String> names() {
    return Stream.concat(variables.stream(), constants.keySet().stream()).toList();
  }

  private Term call(String name) {
    DoubleUnaryOperator unary = Functions.unary(name);
    DoubleBinaryOperator binary = Functions.binary(name);
    Set<String> outer = direct;
    direct = new LinkedHashSet<>();
    Term term = sum();
    List<String> inner = List.copyOf(direct);
    direct = outer;
    if (reduces && Reduction.NAMES.contains(name) && take(")")) {
      int slot = variables.size() + reductions.size();
      reductions.add(new Reduction(name, term, inner));
      return x -> x[slot];
    } else if (reduces && Reduction.NAMES.contains(name) && binary == null) {
      throw fault(name + " takes one argument, a curve");
    }
    direct.addAll(inner);
    if (unary != null) {
      Term argument = term;
      term = x -> unary.applyAsDouble(argument.applyAsDouble(x));
    } else if (binary != null) {
      expect(",");
      do {
        term = combine(term, sum(), binary);
      } while ((name.equals("min") || name.equals("max")) && take(","));
    } else {
      throw fault(
          "unknown function " + Words.quote(name) + "; " + Words.suggest(name, Functions.NAMES));
    }
    expect(")");
    return term;
  }

  private static Term combine(Term left, Term right, DoubleBinaryOperator operator) {
    return x -> operator.applyAsDouble(left.applyAsDouble(x), right.applyAsDouble(x));
  }

  private boolean take(String symbol) {
    while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
      at++;
    }
    boolean found = text.startsWith(symbol, at);
    at += found ? symbol.length() : 0;
    return found;
  }

  private void expect(String symbol) {
    if (!take(symbol)) {
      throw fault("expected '" + symbol + "'");
    }
  }

  private void expectEnd() {
    if (at < text.length()) {
      throw fault("expected an operator such as * before " + Words.quote(text.substring(at)));
    }
  }

  private BadInputException fault(String message) {
    return new BadInputException(
        "in "
            + Words.quote(text)
            + ", near character "
            + Math.max(1, Math.min(at + 1, text.length()))
            + ": "
            + message);
  }
}
