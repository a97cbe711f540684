package org.sonde.engine.table;

import java.util.List;
import java.util.Map;
import org.sonde.api.problem.Axis;
import org.sonde.api.problem.Domain;
import org.sonde.engine.text.Numbers;

/** Builds CSV whose numbers read back exactly and whose text no spreadsheet takes for a formula. */
public final class Csv {
  private static final String FORMULA_STARTS = "=+-@";

  private final StringBuilder out = new StringBuilder();
  private boolean inRow;

  public Csv text(String text) {
    String safe = looksLikeFormula(text) ? "'" + text : text;
    boolean quoted =
        safe.chars().anyMatch(c -> ",;\t\"\n\r".indexOf(c) >= 0) || safe.startsWith("#");
    return cell(quoted ? '"' + safe.replace("\"", "\"\"") + '"' : safe);
  }

  public Csv texts(List<String> texts) {
    texts.forEach(this::text);
    return this;
  }

  /** Adds numbers; NaN leaves its cell empty. */
  public Csv numbers(double... values) {
    for (double value : values) {
      cell(Double.isNaN(value) ? "" : Numbers.exact(value));
    }
    return this;
  }

  /** Adds the values that have these names, leaving a cell empty for each that is absent. */
  public Csv numbers(List<String> names, Map<String, Double> values) {
    names.forEach(name -> numbers(values.getOrDefault(name, Double.NaN)));
    return this;
  }

  /** Adds the values of a domain's inputs, with each choice as its name. */
  public Csv inputs(Domain domain, double[] values) {
    for (int k = 0; k < values.length; k++) {
      input(domain.axis(k), values[k]);
    }
    return this;
  }

  public Csv input(Axis axis, double value) {
    return axis.choices().isEmpty() ? numbers(value) : text(axis.text(value));
  }

  public Csv endRow() {
    out.append('\n');
    inRow = false;
    return this;
  }

  /** Returns the text so far and forgets it. */
  public String take() {
    String text = out.toString();
    out.setLength(0);
    return text;
  }

  /** Undoes the guard against formulas. */
  static String unguard(String text) {
    return text.startsWith("'") && looksLikeFormula(text.substring(1)) ? text.substring(1) : text;
  }

  private static boolean looksLikeFormula(String text) {
    // Text that looks guarded already is guarded again, so that it reads back whole.
    String bare = text.startsWith("'") ? text.replaceFirst("^'+", "") : text;
    String start = bare.stripLeading();
    return bare.startsWith("\t")
        || bare.startsWith("\r")
        || (!start.isEmpty() && FORMULA_STARTS.indexOf(start.charAt(0)) >= 0);
  }

  private Csv cell(String text) {
    out.append(inRow ? "," : "").append(text);
    inRow = true;
    return this;
  }
}
