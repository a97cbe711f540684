package org.sonde.engine.plugin;

import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.sonde.api.BadInputException;
import org.sonde.api.Factory;
import org.sonde.api.OptionException;
import org.sonde.api.model.Surrogate;
import org.sonde.api.problem.Domain;
import org.sonde.api.problem.Goal;
import org.sonde.engine.text.Words;

/**
 * An installed extension: its factory, and the plugin that answers for it.
 *
 * @param shipped whether it comes with Sonde
 * @param dated whether its plugin was written for release 0.1.0, which had only four goals
 */
public record Provider(
    Point point,
    String name,
    String summary,
    String plugin,
    boolean shipped,
    boolean dated,
    Factory<?, ?> factory) {
  private static final Set<Point> CAST = Set.of(Point.KERNEL, Point.SURROGATE, Point.DESIGN);
  private static final Set<Point> AIMED = Set.of(Point.STEP, Point.ACQUISITION, Point.ALLOCATOR);

  private static final ThreadLocal<@Nullable Provider> RUNNING = new ThreadLocal<>();

  /**
   * Calls into the extension with its plugin's context class loader, and names it if that fails.
   */
  public <T> T call(Supplier<T> action) {
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    Provider outer = RUNNING.get();
    thread.setContextClassLoader(loader());
    RUNNING.set(this);
    try {
      return action.get();
    } catch (BadInputException | OptionException | PluginFailure | EngineFault e) {
      throw e;
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
      throw new PluginFailure(this + " failed: " + Words.reason(e), e);
    } finally {
      thread.setContextClassLoader(before);
      RUNNING.set(outer);
    }
  }

  /** Whether it can tell what the goal is after, as whatever chooses runs or gives answers must. */
  public boolean understands(Goal goal) {
    return !dated || goal.hasKind() || !AIMED.contains(point);
  }

  /** Whether it knows that choices have no order. A simulator or an executor need not. */
  public boolean understands(Domain domain) {
    return !dated || !domain.hasChoices() || point == Point.SIMULATOR || point == Point.EXECUTOR;
  }

  /** Whether it can take part in a study of curves. A model can, since it fits only numbers. */
  public boolean understandsCurves() {
    return !dated || !AIMED.contains(point);
  }

  /** The failure to throw when the extension did something that it must not. */
  public PluginFailure blame(String deed) {
    return new PluginFailure(this + " " + deed, null);
  }

  /**
   * The product behind a proxy that sends every method through {@link #call}. Sonde's own models
   * are not: they sit in inner loops, and have no libraries of their own.
   */
  public Object guard(Object product) {
    if (shipped && point == Point.SURROGATE) {
      return castable((Surrogate) product);
    }
    return shipped && point == Point.KERNEL ? product : Guard.around(this, product);
  }

  /** A surrogate of the engine's own, as plugins may be given it. */
  public static Surrogate castable(Surrogate surrogate) {
    return Castable.surrogate(surrogate);
  }

  /** Another extension as this one should be given it: without its proxy, if it may cast it. */
  public Object receive(Object extension) {
    return Handover.bare(this, extension);
  }

  @Override
  public String toString() {
    return "the " + point.noun() + " '" + name + "' of plugin '" + plugin + "'";
  }

  /** The innermost extension that this thread is in. */
  static Optional<Provider> running() {
    return Optional.ofNullable(RUNNING.get());
  }

  ClassLoader loader() {
    return factory.getClass().getClassLoader();
  }

  /**
   * Whether this extension may cast a model or a design to its class: one from its own plugin, or
   * from a plugin on which that depends.
   */
  boolean knows(Class<?> type, Provider maker) {
    if (maker.shipped || !CAST.contains(maker.point)) {
      return false;
    } else if (type.getClassLoader() == loader() || shipped) {
      return type.getClassLoader() == loader();
    }
    try {
      return Class.forName(type.getName(), false, loader()) == type;
    } catch (ClassNotFoundException | LinkageError e) {
      return false;
    }
  }
}
