package org.sonde.engine.workflow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sonde.api.problem.Input;
import org.sonde.api.simulation.Precision;
import org.sonde.api.simulation.Simulator;
import org.sonde.engine.binding.Section;
import org.sonde.engine.domain.InputSpace;
import org.sonde.engine.domain.Variable;
import org.sonde.engine.text.Numbers;
import org.sonde.engine.text.Tree;

/**
 * Keeps a study to the values that its simulator can be given, so that what is recorded is what
 * ran. All levels share the coarsest precision, since some surrogates need the same point at each.
 */
final class InputRounding {
  private static final int PROBES = 1000;

  /** Rounding is worth a warning if one value stands for more than this share of an input. */
  private static final double COARSE = 0.2;

  private final Variable variable;
  private final Input input;
  private final double[] probes;

  InputRounding(Variable variable) {
    this.variable = variable;
    this.input = variable.input();
    InputSpace alone = variable.alone();
    probes =
        IntStream.rangeClosed(0, PROBES)
            .mapToDouble(i -> alone.axis(0).bounded() ? i : Math.max(1, Math.min(PROBES - 1, i)))
            .map(i -> alone.toUser(alone.fromUnitCube(new double[] {i / PROBES}))[0])
            .toArray();
  }

  /** The domain with the simulators' precision, which is also written into the filled-in inputs. */
  static InputSpace apply(Section file, InputSpace domain, List<Simulator> simulators) {
    List<Precision> precisions = new ArrayList<>();
    for (Input input : domain.inputs()) {
      Precision own = domain.precision(precisions.size());
      List<Precision> levels =
          simulators.stream().map(simulator -> simulator.precision(input.name())).toList();
      precisions.add(
          levels.stream().allMatch(Precision.EXACT::equals)
              ? own
              : new InputRounding(domain.variable(precisions.size())).settle(file, own, levels));
    }
    return domain.rounded(precisions);
  }

  /** Whether fewer than two of the input's values survive. */
  boolean erasedBy(Precision precision) {
    InputSpace alone = variable.alone();
    return Arrays.stream(probes)
            .map(precision::round)
            .filter(value -> InputSpace.inRanges(alone, new double[] {value}))
            .distinct()
            .count()
        < 2;
  }

  private Precision settle(Section file, Precision own, List<Precision> levels) {
    String path = "inputs." + input.name();
    if (!variable.axis().roundable()) {
      levels.stream()
          .flatMap(level -> changedBy(level).stream())
          .findFirst()
          .ifPresent(why -> file.reject(path, why));
      return own;
    }
    Precision shared = own;
    for (int level = levels.size() - 1; level >= 0; level--) {
      Precision both = shared.and(levels.get(level));
      if (!erasedBy(both)) {
        shared = Arrays.stream(probes).anyMatch(x -> both.round(x) != x) ? both : shared;
      } else if (level == levels.size() - 1) {
        file.rejectIfNew(path, "the simulator's format erases it: " + example(both));
      } else {
        file.warn(path, "a cheaper level's format erases it: " + example(both));
      }
    }
    if (!shared.equals(own)) {
      fill(file, shared);
      if (largestShare(shared) > Math.max(COARSE, largestShare(own))) {
        file.warn(path, "the simulator's format leaves it few values: " + example(shared));
      }
    }
    return shared;
  }

  /** Values that the user named must arrive as they are. */
  private Optional<String> changedBy(Precision precision) {
    return Arrays.stream(probes)
        .filter(value -> precision.round(value) != value)
        .mapToObj(
            value ->
                "the simulator's format changes its values: "
                    + example(Numbers.exact(value), value, precision))
        .findFirst();
  }

  private String example(Precision precision) {
    return example(Numbers.rounded(probes[PROBES / 9], 3), probes[PROBES / 9], precision);
  }

  private static String example(String shown, double value, Precision precision) {
    return shown
        + " arrives as "
        + Numbers.exact(precision.round(value))
        + "; give its placeholder more digits, or no format";
  }

  private double largestShare(Precision precision) {
    Map<Double, Long> counts =
        Arrays.stream(probes)
            .mapToObj(precision::round)
            .collect(Collectors.groupingBy(value -> value, Collectors.counting()));
    return (double) counts.values().stream().mapToLong(count -> count).max().orElse(0) / PROBES;
  }

  private void fill(Section file, Precision precision) {
    Tree inputs = new Tree(new LinkedHashMap<>(file.filled().tree("inputs").entries()));
    Object written = inputs.get(input.name());
    Tree full =
        written instanceof Map
            ? new Tree(new LinkedHashMap<>(Tree.of(written).entries()))
            : new Tree().with("range", written);
    if (precision.decimals() < Precision.EXACT.decimals()) {
      full.with("decimals", precision.decimals());
    }
    if (precision.digits() < Precision.EXACT.digits()) {
      full.with("digits", precision.digits());
    }
    file.fill("inputs", inputs.with(input.name(), full.entries()).entries());
  }
}
