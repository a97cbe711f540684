package org.sonde.engine.workflow;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sonde.api.BadInputException;
import org.sonde.api.Either;
import org.sonde.api.problem.Domain;
import org.sonde.api.problem.Grid;
import org.sonde.api.problem.Input;
import org.sonde.api.problem.Output;
import org.sonde.api.step.Finding;
import org.sonde.engine.binding.Bound;
import org.sonde.engine.binding.Section;
import org.sonde.engine.formula.Formula;
import org.sonde.engine.formula.FormulaOrder;
import org.sonde.engine.text.Tree;
import org.sonde.engine.text.Words;
import org.sonde.engine.workflow.WorkflowFile.OutputOptions;

/** Reads {@code outputs}, and settles them against what the simulators declare. */
final class OutputReader {
  private final Section file;
  private final Optional<Bound> written;
  private final List<Output> listed = new ArrayList<>();
  private boolean mapping;

  OutputReader(Section file) {
    this.file = file;
    written = file.read("outputs");
    written
        .<Either<List<String>, Map<String, OutputOptions>>>map(Bound::get)
        .ifPresent(
            form -> {
              mapping = form.second().isPresent();
              form.first().orElse(List.of()).forEach(name -> listed.add(Output.named(name)));
              form.second()
                  .orElse(Map.of())
                  .forEach(
                      (name, options) ->
                          listed.add(
                              new Output(
                                  name,
                                  options.unit().orElse(""),
                                  options.scale(),
                                  options.formula(),
                                  grid(name, options))));
            });
  }

  private Optional<Grid> grid(String name, OutputOptions options) {
    Grid grid = new Grid(options.along().orElse(""), options.grid());
    try {
      return grid.positions().isPresent() || options.along().isPresent()
          ? Optional.of(grid)
          : Optional.empty();
    } catch (IllegalArgumentException e) {
      file.reject("outputs." + name + ".grid", String.valueOf(e.getMessage()));
      return Optional.of(new Grid(grid.along(), Optional.empty()));
    }
  }

  /** Those that the workflow names. */
  List<Output> listed() {
    return List.copyOf(listed);
  }

  /**
   * The listed outputs, or else the top level's, and then those that only a formula names.
   *
   * @param declared for each level, the outputs that its simulator has, or none if it cannot say
   * @param curves those that the top level's says are curves
   */
  List<Output> settle(Domain domain, List<List<String>> declared, Map<String, Grid> curves) {
    List<String> inputs = domain.inputs().stream().map(Input::name).toList();
    List<String> offered = declared.isEmpty() ? List.of() : declared.get(declared.size() - 1);
    List<Output> outputs =
        new ArrayList<>(listed.isEmpty() ? offered.stream().map(Output::named).toList() : listed);
    boolean simulatorKnown = !file.mentions("simulator") || !declared.isEmpty();
    if (simulatorKnown && !inputs.isEmpty()) {
      operands(domain, inputs, offered, curves).forEach(name -> outputs.add(Output.named(name)));
    }
    Set<String> taken = new HashSet<>(inputs);
    for (int i = 0; i < outputs.size(); i++) {
      String name = outputs.get(i).name();
      try {
        DomainReader.checkName(name);
        if (!taken.add(name)) {
          throw new BadInputException(
              Words.quote(name) + " already names an input or an output; rename one");
        }
        checkSource(outputs.get(i), declared);
        outputs.set(i, withGrid(outputs.get(i), curves.get(name)));
      } catch (BadInputException e) {
        file.reject("outputs." + (mapping ? name : i), String.valueOf(e.getMessage()));
      }
    }
    if (outputs.isEmpty() && simulatorKnown && (written.isPresent() || !file.mentions("outputs"))) {
      file.reject(
          "outputs", "no simulator declares the outputs, so name them, as in 'outputs: [y]'");
    }
    fill(outputs);
    return outputs;
  }

  /** The output with what its simulator says of it as a curve, where the workflow does not. */
  private static Output withGrid(Output output, @Nullable Grid offered) {
    Optional<Grid> grid = output.grid();
    if (output.formula().isPresent() && grid.isPresent()) {
      throw new BadInputException("a formula gives a number, so it takes no 'along' or 'grid'");
    } else if (offered != null && output.formula().isEmpty()) {
      Grid own = grid.orElse(offered);
      if (own.written().isPresent()
          && offered.written().isPresent()
          && !own.written().equals(offered.written())) {
        throw new BadInputException("the simulator gives it another 'grid'; keep only one");
      }
      grid =
          Optional.of(
              new Grid(
                  own.along().isEmpty() ? offered.along() : own.along(),
                  own.written().or(offered::written)));
    }
    try {
      grid.ifPresent(Grid::positions);
    } catch (IllegalArgumentException e) {
      throw new BadInputException(String.valueOf(e.getMessage()), e);
    }
    return new Output(output.name(), output.unit(), output.scale(), output.formula(), grid);
  }

  private void checkSource(Output output, List<List<String>> declared) {
    for (List<String> names : declared) {
      if (output.formula().isPresent() && names.contains(output.name())) {
        file.warn(
            "outputs." + output.name(),
            "its formula takes the place of the simulator's output of that name");
      } else if (output.formula().isEmpty() && !names.isEmpty() && !names.contains(output.name())) {
        throw new BadInputException(
            "the simulator has no output "
                + Words.quote(output.name())
                + "; "
                + Words.suggest(output.name(), names));
      }
    }
  }

  /** Checks the formulas, and gives the simulator's outputs that they use and the list lacks. */
  private List<String> operands(
      Domain domain, List<String> inputs, List<String> offered, Map<String, Grid> curves) {
    List<String> known =
        Stream.concat(inputs.stream(), listed.stream().map(Output::name)).distinct().toList();
    List<String> variables = Stream.concat(known.stream(), offered.stream()).distinct().toList();
    Map<String, Formula> formulas = new LinkedHashMap<>();
    for (Output output : listed) {
      try {
        output
            .formula()
            .ifPresent(text -> formulas.put(output.name(), Formula.of(text, variables, domain)));
      } catch (BadInputException e) {
        file.reject("outputs." + output.name() + ".formula", String.valueOf(e.getMessage()));
      }
    }
    // Unless a simulator names the outputs, any that the runs give may turn out to be a curve.
    Set<String> reducible = new HashSet<>(curves.keySet());
    listed.stream()
        .filter(
            output ->
                output.grid().isPresent() || (offered.isEmpty() && output.formula().isEmpty()))
        .forEach(output -> reducible.add(output.name()));
    formulas.forEach(
        (name, formula) ->
            formula.reductions().stream()
                .filter(reduction -> reduction.uses().stream().noneMatch(reducible::contains))
                .findFirst()
                .ifPresent(
                    reduction ->
                        file.reject(
                            "outputs." + name + ".formula",
                            reduction.name()
                                + " of one argument needs a curve, and this has none")));
    List<String> cycle = FormulaOrder.of(formulas).cycle();
    if (!cycle.isEmpty()) {
      file.reject(
          "outputs." + cycle.get(0) + ".formula",
          "it needs its own value ("
              + String.join(" uses ", cycle)
              + "); "
              + (cycle.size() == 2 ? "give the result another name" : "rewrite one of these"));
    }
    List<String> operands =
        offered.stream()
            .filter(name -> !known.contains(name))
            .filter(name -> formulas.values().stream().anyMatch(f -> f.uses().contains(name)))
            .toList();
    if (cycle.isEmpty()
        && operands.isEmpty()
        && !formulas.isEmpty()
        && formulas.size() == listed.size()) {
      file.reject(
          "outputs", "these all follow from the inputs alone; name one that the runs give as well");
    }
    return operands;
  }

  /** Outputs that are only named are kept as a list, as release 0.1.0 kept them. */
  private void fill(List<Output> outputs) {
    if (outputs.stream().allMatch(output -> output.equals(Output.named(output.name())))) {
      file.fill("outputs", outputs.stream().map(Output::name).toList());
      return;
    }
    Map<String, Object> filled =
        new LinkedHashMap<>(mapping ? Tree.of(written.orElseThrow().filled()).entries() : Map.of());
    for (Output output : outputs) {
      Map<String, Object> options =
          new LinkedHashMap<>(
              Tree.of(filled.getOrDefault(output.name(), Map.of("scale", "auto"))).entries());
      output
          .grid()
          .ifPresent(
              grid -> {
                options.put("along", grid.along());
                grid.written()
                    .ifPresent(
                        form ->
                            options.put(
                                "grid",
                                form.second()
                                    .map(Finding::plain)
                                    .orElseGet(() -> form.first().orElseThrow())));
              });
      filled.put(output.name(), options);
    }
    file.fill("outputs", filled);
  }
}
