package org.sonde.engine.plugin;

import java.util.Arrays;
import java.util.Optional;
import org.sonde.api.choice.Acquisition;
import org.sonde.api.choice.Allocator;
import org.sonde.api.choice.Design;
import org.sonde.api.choice.Search;
import org.sonde.api.goal.StudyGoal;
import org.sonde.api.model.Kernel;
import org.sonde.api.model.Surrogate;
import org.sonde.api.simulation.Executor;
import org.sonde.api.simulation.Simulator;
import org.sonde.api.step.Step;
import org.sonde.engine.text.Words;

/** The extension points. */
public enum Point {
  GOAL(StudyGoal.class, StudyGoal.Factory.class),
  STEP(Step.class, Step.Factory.class),
  DESIGN(Design.class, Design.Factory.class),
  KERNEL(Kernel.class, Kernel.Factory.class),
  SURROGATE(Surrogate.class, Surrogate.Factory.class),
  ACQUISITION(Acquisition.class, Acquisition.Factory.class),
  SEARCH(Search.class, Search.Factory.class),
  ALLOCATOR(Allocator.class, Allocator.Factory.class),
  SIMULATOR(Simulator.class, Simulator.Factory.class),
  EXECUTOR(Executor.class, Executor.Factory.class);

  private final Class<?> product;
  private final Class<?> factory;

  Point(Class<?> product, Class<?> factory) {
    this.product = product;
    this.factory = factory;
  }

  /** The point whose factories make this type. */
  public static Optional<Point> making(Class<?> type) {
    return Arrays.stream(values()).filter(point -> point.product == type).findFirst();
  }

  static Optional<Point> of(Object factory) {
    return Arrays.stream(values()).filter(point -> point.factory.isInstance(factory)).findFirst();
  }

  /** The key under which a workflow names the extension. */
  public String key() {
    return this == GOAL ? "kind" : "use";
  }

  /** The word for it in messages. */
  public String noun() {
    return Words.kebab(name());
  }
}
