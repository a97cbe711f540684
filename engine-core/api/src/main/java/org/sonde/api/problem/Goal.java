package org.sonde.api.problem;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;
import org.sonde.api.model.Transform;

/**
 * What a goal needs to know of the outputs, which is all that methods see of it. A method that asks
 * for the objectives, interests and constraints serves every goal, whoever wrote it.
 *
 * @param kind one of the four first goals; it says nothing of another unless {@link #hasKind}
 * @param output the output that the goal is chiefly about; else the first output
 * @param threshold present for an excursion, whose set is where the output exceeds it
 * @param objectives the outputs to make least or greatest
 * @param interests the values near which outputs must be known well
 */
public record Goal(
    Kind kind,
    String output,
    OptionalDouble threshold,
    List<Constraint> constraints,
    List<Objective> objectives,
    List<Interest> interests) {
  /** The goals of release 0.1.0. */
  public enum Kind {
    EMULATE,
    MINIMIZE,
    MAXIMIZE,
    EXCURSION
  }

  /** Keeps an output between two bounds, one of which may be infinite. */
  public record Constraint(String output, double lower, double upper) {
    public boolean holds(double value) {
      return value >= lower && value <= upper;
    }

    private Constraint through(Transform transform) {
      return new Constraint(output, transform.apply(lower), transform.apply(upper));
    }
  }

  /**
   * An output to optimise.
   *
   * @param reference among several objectives, the worst value that still adds to the hypervolume
   */
  public record Objective(String output, boolean maximised, OptionalDouble reference) {
    public Objective(String output, boolean maximised) {
      this(output, maximised, OptionalDouble.empty());
    }

    /** The factor that makes lower values better. */
    public double sign() {
      return maximised ? -1 : 1;
    }
  }

  /** Values of an output that the answer turns on. A threshold has equal ends. */
  public record Interest(String output, double lower, double upper) {
    private Interest through(Transform transform) {
      return new Interest(output, transform.apply(lower), transform.apply(upper));
    }
  }

  public Goal {
    constraints = List.copyOf(constraints);
    objectives = List.copyOf(objectives);
    interests = List.copyOf(interests);
  }

  /** A goal of one of the four first kinds. */
  public Goal(Kind kind, String output, OptionalDouble threshold, List<Constraint> constraints) {
    this(
        kind,
        output,
        threshold,
        constraints,
        kind == Kind.MINIMIZE || kind == Kind.MAXIMIZE
            ? List.of(new Objective(output, kind == Kind.MAXIMIZE))
            : List.of(),
        threshold.stream().mapToObj(value -> new Interest(output, value, value)).toList());
  }

  /**
   * Any goal. With no objectives and no interests, it needs every output to be known everywhere.
   *
   * @param output the output that it is chiefly about
   */
  public static Goal of(
      String output,
      List<Objective> objectives,
      List<Interest> interests,
      List<Constraint> constraints) {
    Kind kind =
        objectives.size() != 1
            ? Kind.EMULATE
            : objectives.get(0).maximised() ? Kind.MAXIMIZE : Kind.MINIMIZE;
    return new Goal(kind, output, OptionalDouble.empty(), constraints, objectives, interests);
  }

  /** The same goal for outputs that went through these transforms, which are asked for by name. */
  public Goal transformed(Function<String, Transform> transforms) {
    return new Goal(
        kind,
        output,
        threshold.stream().map(transforms.apply(output)::apply).findFirst(),
        constraints.stream().map(bound -> bound.through(transforms.apply(bound.output()))).toList(),
        objectives,
        interests.stream().map(range -> range.through(transforms.apply(range.output()))).toList());
  }

  /** Whether its kind, output, threshold and constraints say all that there is to it. */
  public boolean hasKind() {
    return equals(new Goal(kind, output, threshold, constraints));
  }

  /** Whether it needs every output to be known everywhere, as an emulator does. */
  public boolean global() {
    return objectives.isEmpty() && interests.isEmpty();
  }

  /** The outputs without which it has no answer, the chief one first; none if it is global. */
  public List<String> required() {
    return global()
        ? List.of()
        : Stream.of(
                Stream.of(output),
                objectives.stream().map(Objective::output),
                interests.stream().map(Interest::output),
                constraints.stream().map(Constraint::output))
            .flatMap(names -> names)
            .distinct()
            .toList();
  }

  /** Whether anything about this output bears on the answer. */
  public boolean needs(String name) {
    return global() || required().contains(name);
  }

  /** The objective, if there is exactly one. */
  public Optional<Objective> objective() {
    return optimises() ? Optional.of(objectives.get(0)) : Optional.empty();
  }

  /** Whether there is exactly one objective. */
  public boolean optimises() {
    return objectives.size() == 1;
  }

  /** Whether there are several objectives, so that the answer is a front. */
  public boolean hasFront() {
    return objectives.size() > 1;
  }

  /** Each objective's value, signed so that lower is better; NaN where it is missing. */
  public double[] losses(Map<String, Double> outputs) {
    return objectives.stream()
        .mapToDouble(each -> each.sign() * outputs.getOrDefault(each.output(), Double.NaN))
        .toArray();
  }

  /** The objectives' references in the same way. */
  public double[] referenceLosses() {
    return objectives.stream()
        .mapToDouble(each -> each.sign() * each.reference().orElse(Double.NaN))
        .toArray();
  }

  /** The value of the chief output whose contour is sought, if that is the only interest. */
  public OptionalDouble contour() {
    return interests.stream()
        .filter(
            only ->
                interests.size() == 1
                    && only.output().equals(output)
                    && only.lower() == only.upper())
        .mapToDouble(Interest::lower)
        .findFirst();
  }

  /** The factor that makes lower values of the output better: −1 when maximising, else 1. */
  public double sign() {
    return objective().map(Objective::sign).orElse(1.0);
  }

  /** Whether these values meet every constraint. A missing one meets none. */
  public boolean feasible(Map<String, Double> outputs) {
    return constraints.stream()
        .allMatch(bound -> bound.holds(outputs.getOrDefault(bound.output(), Double.NaN)));
  }

  /**
   * The one objective's value, signed so that lower is better; infinite if missing or infeasible.
   */
  public double loss(Map<String, Double> outputs) {
    return objective()
        .filter(only -> outputs.containsKey(only.output()) && feasible(outputs))
        .map(only -> only.sign() * outputs.getOrDefault(only.output(), Double.NaN))
        .orElse(Double.POSITIVE_INFINITY);
  }
}
