package org.sonde.engine.workflow;

import java.nio.file.Path;
import java.util.Optional;
import org.sonde.api.model.Surrogate;
import org.sonde.api.problem.Problem;
import org.sonde.engine.binding.Binder;
import org.sonde.engine.binding.Bound;
import org.sonde.engine.binding.Extensions;
import org.sonde.engine.binding.Faults;
import org.sonde.engine.plugin.Catalog;
import org.sonde.engine.plugin.Point;
import org.sonde.engine.yaml.Node;

/** Makes single extensions for a known problem, outside any workflow. */
public final class Standalone {
  private final Faults faults = new Faults();
  private final Extensions extensions;

  public Standalone(Catalog catalog, Path folder, Problem problem) {
    extensions = new Binder(catalog, folder, faults).extensions();
    extensions.setProblem(problem);
  }

  /** Makes an extension. A surrogate becomes the one that later extensions see. */
  public <T> T make(Class<T> type, Node options) {
    Point point = Point.making(type).orElseThrow();
    Optional<Bound> bound = extensions.bind(point, options, point.noun());
    faults.raise();
    T made = type.cast(bound.orElseThrow().value());
    if (made instanceof Surrogate surrogate) {
      extensions.setSurrogate(surrogate);
    }
    return made;
  }

  public Extensions.Origin origin(Object extension) {
    return extensions.origin(extension).orElseThrow();
  }
}
