package org.sonde.engine;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.random.RandomGenerator;
import org.sonde.api.BadInputException;
import org.sonde.api.Option;
import org.sonde.api.OptionException;
import org.sonde.api.Setup;
import org.sonde.api.goal.Answer;
import org.sonde.api.goal.Results;
import org.sonde.api.goal.StudyGoal;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Parameters;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Surrogate;
import org.sonde.api.problem.Goal;
import org.sonde.api.simulation.DirectSimulator;
import org.sonde.api.simulation.ManualSimulator;
import org.sonde.api.simulation.Precision;
import org.sonde.api.simulation.Request;
import org.sonde.api.simulation.Simulator;
import org.sonde.api.step.Action;
import org.sonde.api.step.Step;
import org.sonde.api.step.Study;
import org.sonde.engine.formula.Formulas;

/** Extensions with just enough to them for a workflow to load. */
public final class Fakes {
  private Fakes() {}

  public record None() {}

  /** What every factory has to say of itself. */
  public abstract static class Named<O extends Record> {
    private final String name;
    private final Class<O> options;

    protected Named(String name, Class<O> options) {
      this.name = name;
      this.options = options;
    }

    public String name() {
      return name;
    }

    public String summary() {
      return "A fake.";
    }

    public Class<O> options() {
      return options;
    }
  }

  /** A goal that only says what it needs. */
  private record Needs(Goal needs) implements StudyGoal {
    @Override
    public Object acquisition(Surrogate surrogate) {
      throw new AssertionError("no run is to be chosen");
    }

    @Override
    public Answer answer(Results results) {
      throw new AssertionError("no step asks for it");
    }
  }

  public static final class Emulate extends Named<None> implements StudyGoal.Factory<None> {
    public Emulate() {
      super("emulate", None.class);
    }

    @Override
    public StudyGoal create(None options, Setup setup) {
      return new Needs(setup.problem().goal());
    }
  }

  public static final class Minimize extends Named<Minimize.Options>
      implements StudyGoal.Factory<Minimize.Options> {
    public record Options(@Option(value = "Bounds.", fallback = "[]") List<String> subjectTo) {}

    public Minimize() {
      super("minimize", Minimize.Options.class);
    }

    @Override
    public StudyGoal create(Minimize.Options options, Setup setup) {
      List<String> outputs = setup.problem().outputs();
      return new Needs(
          Goal.of(
              outputs.get(0),
              List.of(new Goal.Objective(outputs.get(0), false)),
              List.of(),
              options.subjectTo().stream()
                  .map(text -> new Formulas().bounds(text, outputs))
                  .toList()));
    }
  }

  /** A simulator that is run by hand. */
  public static final class Lab extends Named<None> implements Simulator.Factory<None> {
    public Lab() {
      super("lab", None.class);
    }

    @Override
    public Simulator create(None options, Setup setup) {
      return new ManualSimulator() {
        @Override
        public List<String> outputs() {
          return List.of();
        }
      };
    }
  }

  /** A simulator that keeps no files, and gives its outputs by position. */
  public static final class Solver extends Named<Solver.Options>
      implements Simulator.Factory<Solver.Options> {
    public record Options(
        @Option(value = "Part of the results' identity.", fallback = "10") int mesh,
        @Option(value = "No part of it.", fallback = "1") int patience,
        @Option("Files that it reads.") Optional<List<Path>> files,
        @Option("The decimals with which it gets its inputs.") Optional<Integer> decimals) {}

    public Solver() {
      super("solver", Solver.Options.class);
    }

    @Override
    public Simulator create(Solver.Options options, Setup setup) {
      return new DirectSimulator() {
        @Override
        public List<String> outputs() {
          return List.of();
        }

        @Override
        public Set<String> adjustable() {
          return Set.of("patience", "decimals");
        }

        @Override
        public Precision precision(String input) {
          return options
              .decimals()
              .map(decimals -> new Precision(decimals, Precision.EXACT.digits()))
              .orElse(Precision.EXACT);
        }

        @Override
        public Map<String, Double> simulate(Request request) {
          throw new AssertionError("no run is to be made");
        }
      };
    }
  }

  /** A surrogate that must not be fitted. */
  public static final class Unfitted extends Named<None> implements Surrogate.Factory<None> {
    public Unfitted() {
      super("unfitted", None.class);
    }

    @Override
    public Surrogate create(None options, Setup setup) {
      return new Surrogate() {
        @Override
        public Parameters fit(Observations data, Parameters previous, RandomGenerator random) {
          throw new AssertionError("nothing is to be fitted");
        }

        @Override
        public Posterior condition(Observations data, Parameters parameters) {
          throw new AssertionError("nothing is to be fitted");
        }

        @Override
        public boolean offers(Class<?> capability) {
          return false;
        }
      };
    }
  }

  /** A step that says it will make runs: by default ten for each input. */
  public static final class Grid extends Named<Grid.Options> implements Step.Factory<Grid.Options> {
    public record Options(
        @Option(value = "How many runs.", min = 0) int points,
        @Option("Its own model.") Optional<Surrogate> surrogate) {}

    public Grid() {
      super("grid", Grid.Options.class);
    }

    @Override
    public Map<String, Object> defaults(Setup setup) {
      return Map.of("points", 10 * setup.problem().domain().dimension());
    }

    @Override
    public Step create(Grid.Options options, Setup setup) {
      return new Idle(true, List.of(options.points()));
    }
  }

  /** A step that only analyses, or whose factory behaves as it is told to. */
  public static final class Look extends Named<Look.Options> implements Step.Factory<Look.Options> {
    public record Options(
        @Option(value = "What its factory does.", fallback = "work") String act) {}

    public Look() {
      super("look", Look.Options.class);
    }

    @Override
    public Step create(Look.Options options, Setup setup) {
      switch (options.act()) {
        case "warn" -> setup.warn("act", "is doubtful");
        case "reject" -> setup.reject("act", "is rejected");
        case "object" -> throw new OptionException("act", "is objected to");
        case "refuse" -> throw new BadInputException("its file is unreadable");
        case "crash" -> throw new IllegalStateException("a bug");
        case "peek" -> setup.surrogate();
        default -> {}
      }
      return new Idle(false, List.of());
    }
  }

  private record Idle(boolean simulates, List<Integer> committedRuns) implements Step {
    @Override
    public Action next(Study study) {
      return new Action.Done("");
    }
  }
}
