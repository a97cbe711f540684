package org.sonde.engine.formula;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * The order in which named formulas can be worked out.
 *
 * @param names each after those that it uses
 * @param cycle if some cannot be ordered, a chain of them that ends where it began; otherwise empty
 */
public record FormulaOrder(List<String> names, List<String> cycle) {
  public static FormulaOrder of(Map<String, Formula> formulas) {
    List<String> names = new ArrayList<>();
    Set<String> left = new LinkedHashSet<>(formulas.keySet());
    for (int before = -1; names.size() > before; ) {
      before = names.size();
      formulas.forEach(
          (name, formula) -> {
            if (formula.uses().stream().noneMatch(left::contains) && left.remove(name)) {
              names.add(name);
            }
          });
    }
    if (left.isEmpty()) {
      return new FormulaOrder(names, List.of());
    }
    // Each that is left uses another that is left, so following them must come round.
    List<String> path = new ArrayList<>();
    String name = left.iterator().next();
    while (!path.contains(name)) {
      path.add(name);
      List<String> uses = Objects.requireNonNull(formulas.get(name)).uses();
      name = uses.stream().filter(left::contains).findFirst().orElseThrow();
    }
    path.add(name);
    return new FormulaOrder(names, path.subList(path.indexOf(name), path.size()));
  }
}
