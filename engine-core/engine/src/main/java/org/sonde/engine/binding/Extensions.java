package org.sonde.engine.binding;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sonde.api.BadInputException;
import org.sonde.api.Factory;
import org.sonde.api.OptionException;
import org.sonde.api.Setup;
import org.sonde.api.goal.StudyGoal;
import org.sonde.api.model.Surrogate;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;
import org.sonde.engine.plugin.Catalog;
import org.sonde.engine.plugin.PluginFailure;
import org.sonde.engine.plugin.Point;
import org.sonde.engine.plugin.Provider;
import org.sonde.engine.text.Tree;
import org.sonde.engine.text.Words;
import org.sonde.engine.yaml.Node;
import org.sonde.engine.yaml.Place;

/**
 * Makes extensions from their options. Until it is told the problem it only checks how the options
 * are written, so that a fault in the inputs does not hide those further down.
 */
public final class Extensions {
  /** Where an extension came from, and its filled-in options with {@code use}. */
  public record Origin(Provider provider, Tree options) {}

  /** A factory asked for something that an earlier fault kept from being made. */
  private static final class Unavailable extends RuntimeException {
    private static final long serialVersionUID = 1;

    Unavailable() {
      super("it asked for the workflow's surrogate before that was made");
    }
  }

  private final Catalog catalog;
  private final Binder binder;
  private final IdentityHashMap<Object, Origin> origins = new IdentityHashMap<>();
  private final IdentityHashMap<Object, Object> guards = new IdentityHashMap<>();

  /** The extension whose options are being read. */
  private @Nullable Provider holder;

  private @Nullable Problem problem;
  private @Nullable StudyGoal goal;
  private @Nullable Surrogate surrogate;

  /** That of the step whose options are being read, if it has its own. */
  private @Nullable Surrogate stepSurrogate;

  private int parallel = 1;
  private List<Run> imported = List.of();

  Extensions(Catalog catalog, Binder binder) {
    this.catalog = catalog;
    this.binder = binder;
  }

  /** {@code NAME} as {@code {use: NAME}}. */
  public static Node.Mapping spelledOut(Node node) {
    return node instanceof Node.Mapping mapping
        ? mapping
        : Node.Mapping.empty(node.place()).with("use", node);
  }

  public Catalog catalog() {
    return catalog;
  }

  /** The warnings about the workflow and its extensions, with their places. */
  public Map<String, Place> warnings() {
    return binder.faults().warnings();
  }

  /** Throws what may only be warned of in a study that already has runs. */
  public void refuseAsNew() {
    binder.faults().raiseAsNew();
  }

  public void setProblem(@Nullable Problem problem) {
    this.problem = problem;
  }

  /** The problem, with what the goal needs once that is made; empty after a fault. */
  public Optional<Problem> problem() {
    return Optional.ofNullable(problem);
  }

  public Optional<StudyGoal> goal() {
    return Optional.ofNullable(goal);
  }

  public void setGoal(StudyGoal goal) {
    this.goal = goal;
    problem = Objects.requireNonNull(problem).with(goal.needs());
  }

  public void setSurrogate(Surrogate surrogate) {
    this.surrogate = surrogate;
  }

  public void setParallel(int parallel) {
    this.parallel = parallel;
  }

  public void setImported(List<Run> imported) {
    this.imported = imported.stream().filter(run -> !run.excluded()).toList();
  }

  /** Empty for an object that was not made here. */
  public Optional<Origin> origin(Object extension) {
    return Optional.ofNullable(origins.get(guards.getOrDefault(extension, extension)));
  }

  /** One of those made so far that would take a curve for a number. */
  public Optional<Provider> blindToCurves() {
    return origins.values().stream()
        .map(Origin::provider)
        .filter(provider -> !provider.understandsCurves())
        .min(Comparator.comparing(Provider::toString));
  }

  /** A surrogate as every plugin may use it, though its own plugin was given it bare. */
  public Surrogate guarded(Surrogate surrogate) {
    return (Surrogate) guards.getOrDefault(surrogate, surrogate);
  }

  /** Makes the extension that the node names. */
  public Optional<Bound> bind(Point point, Node node, String path) {
    Node.Mapping written =
        node instanceof Node.Mapping mapping
            ? mapping
            : Node.Mapping.empty(node.place()).with(point.key(), node);
    if (!(written.child(point.key()).orElse(written) instanceof Node.Scalar name)) {
      return binder.refuse(
          node,
          path,
          "name the "
              + point.noun()
              + " with '"
              + point.key()
              + "'; "
              + Words.suggest("", catalog.at(point).keySet()));
    }
    Optional<Provider> provider = catalog.find(point, name.text());
    if (provider.isEmpty()) {
      return binder.refuse(name, path, unknown(point, name.text()));
    }
    try {
      return provider.get().call(() -> make(provider.get(), written.without(point.key()), path));
    } catch (PluginFailure e) {
      boolean echo = e.getCause() instanceof Unavailable && binder.faults().count() > 0;
      return echo
          ? Optional.empty()
          : binder.refuse(node, path, Objects.requireNonNull(e.getMessage()));
    }
  }

  private Optional<Bound> make(Provider provider, Node.Mapping node, String path) {
    Section section = new Section(binder, provider.factory().options(), node, path);
    if (problem == null) {
      return section.record(Map.of(), false).filter(unused -> false);
    }
    if (!provider.understands(problem.goal())) {
      section.reject(
          "",
          provider
              + " was written for the goals of Sonde 0.1, and would take this one for emulation; use another, or a version whose Plugin-Requires is at least 0.2.0");
      return Optional.empty();
    }
    if (!provider.understands(problem.domain())) {
      section.reject(
          "",
          provider
              + " was written for the inputs of Sonde 0.1, and would take choices for ordered numbers; use another, or a version whose Plugin-Requires is at least 0.2.0");
      return Optional.empty();
    }
    // A step is given its own surrogate among its options, and may want the workflow's as well.
    Problem outer = problem;
    // Whatever a surrogate holds sees the latent problem too, and so is not wrapped again.
    boolean logScaled = provider.point() == Point.SURROGATE && LogScaled.needed(outer);
    problem = logScaled ? LogScaled.latentProblem(outer) : outer;
    Setup setup = new Context(provider, problem, section, stepSurrogate);
    int before = binder.faults().count();
    try {
      Optional<Bound> options = options(provider, section, problem);
      Optional<Object> product =
          options.map(
              read ->
                  Objects.requireNonNull(
                      create(provider.factory(), read.value(), setup), "create returned null"));
      if (product.isPresent() && binder.faults().count() == before) {
        Tree filled = new Tree().with(provider.point().key(), provider.name());
        filled.entries().putAll(section.filled().entries());
        Object guarded = provider.guard(product.get());
        if (logScaled) {
          guarded = Provider.castable(new LogScaled((Surrogate) guarded, outer));
        }
        origins.put(guarded, new Origin(provider, filled));
        guards.put(product.get(), guarded);
        return Optional.of(
            new Bound(holder == null ? guarded : holder.receive(guarded), filled.entries()));
      }
    } catch (OptionException e) {
      section.reject(e.option(), Objects.requireNonNullElse(e.getMessage(), "is not allowed"));
    } catch (BadInputException e) {
      section.reject("", Objects.requireNonNullElse(e.getMessage(), "is not allowed"));
    } finally {
      problem = outer;
    }
    return Optional.empty();
  }

  /** A step's own surrogate decides its defaults, and is the one that what it holds sees. */
  private Optional<Bound> options(Provider provider, Section section, Problem known) {
    Surrogate outer = stepSurrogate;
    Provider outerHolder = holder;
    holder = provider;
    try {
      if (provider.point() == Point.STEP) {
        section
            .ahead("surrogate", Point.SURROGATE)
            .ifPresent(own -> stepSurrogate = guarded(own.get()));
      }
      return section.record(
          provider.factory().defaults(new Context(provider, known, section, stepSurrogate)), true);
    } finally {
      stepSurrogate = outer;
      holder = outerHolder;
    }
  }

  private static <O extends Record> Object create(
      Factory<O, ?> factory, Object options, Setup setup) {
    return factory.create(factory.options().cast(options), setup);
  }

  private String unknown(Point point, String name) {
    String message =
        "no installed plugin has the "
            + point.noun()
            + " "
            + Words.quote(name)
            + "; "
            + Words.suggest(name, catalog.at(point).keySet())
            + " (see 'sonde plugins')";
    return message
        + catalog.problems().stream()
            .map(text -> "\n  note: " + text)
            .collect(Collectors.joining());
  }

  private final class Context implements Setup {
    private final Provider provider;
    private final Problem known;
    private final Section section;
    private final @Nullable Surrogate own;

    Context(Provider provider, Problem known, Section section, @Nullable Surrogate own) {
      this.provider = provider;
      this.own = own;
      this.known = known;
      this.section = section;
    }

    @Override
    public Problem problem() {
      return known;
    }

    @Override
    public Optional<StudyGoal> goal() {
      return Optional.ofNullable(goal);
    }

    @Override
    public Path folder() {
      return binder.folder();
    }

    @Override
    public Surrogate surrogate() {
      Surrogate seen = own == null ? surrogate : own;
      if (seen == null) {
        throw new Unavailable();
      }
      return (Surrogate) provider.receive(seen);
    }

    @Override
    public int parallel() {
      return parallel;
    }

    @Override
    public List<Run> imported() {
      return imported;
    }

    @Override
    public void reject(String option, String message) {
      section.reject(option, message);
    }

    @Override
    public void warn(String option, String message) {
      section.warn(option, message);
    }
  }
}
