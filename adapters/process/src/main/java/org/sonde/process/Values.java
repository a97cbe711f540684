package org.sonde.process;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.sonde.api.Setup;
import org.sonde.api.Spelling;
import org.sonde.api.problem.Axis;
import org.sonde.api.problem.Domain;
import org.sonde.api.simulation.Precision;
import org.sonde.api.simulation.Request;

/** What placeholders stand for: the inputs, the parameters, and the reserved names. */
final class Values {
  private static final List<String> RESERVED = List.of("_seed", "_run", "_workflow-dir");

  private final Setup setup;
  private final Map<String, String> parameters;
  private final Set<String> used = new LinkedHashSet<>();
  private final Map<String, Axis> inputs = new LinkedHashMap<>();
  private final Map<String, InputFormats> formats = new HashMap<>();

  private final Map<String, Constant> constants = new LinkedHashMap<>();

  /** What each choice of an input gives a name. */
  private record Constant(String input, List<String> texts) {}

  Values(Map<String, String> parameters, Setup setup) {
    this.setup = setup;
    this.parameters = parameters;
    Domain domain = setup.problem().domain();
    domain.inputs().forEach(input -> inputs.put(input.name(), domain.axis(inputs.size())));
    for (String name : inputs.keySet()) {
      formats.put(name, new InputFormats(domain, formats.size()));
    }
    inputs.forEach(
        (input, axis) ->
            axis.constants()
                .forEach(
                    (name, texts) ->
                        constants.put(input + "." + name, new Constant(input, texts))));
    constants.keySet().removeAll(inputs.keySet());
    for (String name : parameters.keySet()) {
      if (constants.containsKey(name)) {
        setup.reject("parameters." + name, "a choice has a constant of that name; rename one");
      } else if (inputs.containsKey(name) || name.startsWith("_")) {
        setup.reject(
            "parameters." + name,
            "a parameter cannot share an input's name or start with _; rename it");
      }
    }
  }

  /** Reports the placeholders that stand for nothing. */
  Template checked(String text, String option, String file) {
    Template template = new Template(text);
    List<String> names =
        Stream.of(inputs.keySet(), constants.keySet(), parameters.keySet(), RESERVED)
            .flatMap(Collection::stream)
            .toList();
    if (text.indexOf('\0') >= 0) {
      setup.reject(option, "it must be text, but holds a NUL character");
    }
    for (Template.Use use : template.uses()) {
      used.add(use.name());
      String where = file.isEmpty() ? "" : " in " + file + ":" + use.line();
      InputFormats given = formats.get(use.name());
      if (given != null && !isChoice(use.name())) {
        given.add(use, option, where, setup::warn);
      } else if (!names.contains(use.name())) {
        setup.reject(
            option,
            "unknown placeholder {{"
                + use.name()
                + "}}"
                + where
                + "; "
                + Spelling.suggest(use.name(), names)
                + " (write \\{{ for two braces)");
      } else if (!use.format().isEmpty() && !takesFormat(use.name())) {
        setup.reject(
            option, "{{" + use.name() + "}}" + where + " has a format, but is not a number");
      }
    }
    return template;
  }

  /**
   * Once every text is checked, refuses an unused parameter that is spelt nearly like a used one: a
   * level that meant to override that one would run at the wrong resolution.
   */
  void rejectMisspelt() {
    for (String unused : parameters.keySet()) {
      used.stream()
          .filter(
              name ->
                  !used.contains(unused)
                      && parameters.containsKey(name)
                      && Spelling.sameLetters(name, unused))
          .findFirst()
          .ifPresent(
              name ->
                  setup.reject(
                      "parameters." + unused,
                      "no placeholder uses it; " + Spelling.suggest(unused, List.of(name))));
    }
  }

  private boolean takesFormat(String name) {
    return constants.containsKey(name)
        ? constants.get(name).texts().stream().allMatch(Values::isNumber)
        : !isChoice(name)
            && !name.equals("_workflow-dir")
            && isNumber(parameters.getOrDefault(name, "0"));
  }

  Map<String, String> of(Request request) {
    Map<String, String> values = new HashMap<>(parameters);
    request
        .inputs()
        .forEach(
            (name, value) ->
                values.put(name, Objects.requireNonNull(inputs.get(name), name).text(value)));
    constants.forEach(
        (name, constant) ->
            values.put(
                name,
                constant
                    .texts()
                    .get(
                        Objects.requireNonNull(request.inputs().get(constant.input()))
                            .intValue())));
    values.put("_seed", Integer.toString(request.seed()));
    values.put("_run", Integer.toString(request.run()));
    values.put("_workflow-dir", setup.folder().toString());
    return values;
  }

  /**
   * Notes that a file also gives every input in full. A format still rounds the study, so that both
   * agree, unless it is so coarse that it must be a label's.
   */
  void alsoInFull(String option, String file) {
    formats.forEach(
        (name, given) -> {
          if (given.coarse()) {
            given.add(new Template.Use(name, "", 0), option, " in " + file, setup::warn);
          }
        });
  }

  /** How much of an input the texts checked so far pass on. */
  Precision precision(String input) {
    return Objects.requireNonNull(formats.get(input), input).finest();
  }

  /** The names besides the inputs' that a driver is given: the constants, then the parameters. */
  List<String> settings() {
    return Stream.concat(constants.keySet().stream(), parameters.keySet().stream()).toList();
  }

  boolean isChoice(String input) {
    return inputs.containsKey(input) && !inputs.get(input).choices().isEmpty();
  }

  boolean isContinuous(String input) {
    return !Objects.requireNonNull(inputs.get(input), input).discrete();
  }

  boolean isInteger(String input) {
    return inputs.containsKey(input) && inputs.get(input).integer();
  }

  static boolean isNumber(String text) {
    return text.matches("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");
  }
}
