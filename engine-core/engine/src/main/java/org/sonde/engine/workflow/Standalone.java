package org.sonde.engine.workflow;

import java.nio.file.Path;
import java.util.Optional;
import org.sonde.api.goal.StudyGoal;
import org.sonde.api.model.Surrogate;
import org.sonde.api.problem.Problem;
import org.sonde.engine.binding.Binder;
import org.sonde.engine.binding.Bound;
import org.sonde.engine.binding.Extensions;
import org.sonde.engine.binding.Faults;
import org.sonde.engine.plugin.Catalog;
import org.sonde.engine.plugin.Point;
import org.sonde.engine.yaml.Node;
import org.sonde.engine.yaml.Place;

/** Makes single extensions for a known problem, outside any workflow. */
public final class Standalone {
  private final Faults faults = new Faults();
  private final Extensions extensions;
  private final Place place;

  /** The source is where messages say that plain options were written. */
  public Standalone(Catalog catalog, Path folder, Problem problem, String source) {
    place = Place.of(source);
    extensions = new Binder(catalog, folder, faults).extensions();
    extensions.setProblem(problem);
  }

  /** For more extensions of a workflow, which see a surrogate like its own. */
  public static Standalone beside(Workflow workflow) {
    Standalone extensions =
        new Standalone(
            workflow.extensions().catalog(),
            workflow.folder(),
            workflow.problem(),
            workflow.name());
    extensions.extensions.setGoal(workflow.goal());
    extensions.make(Surrogate.class, workflow.filled().get("surrogate"));
    return extensions;
  }

  /**
   * Makes an extension from a node or plain values. A goal or a surrogate becomes the one that
   * later extensions see.
   */
  public <T> T make(Class<T> type, Object options) {
    Point point = Point.making(type).orElseThrow();
    Optional<Bound> bound =
        extensions.bind(
            point,
            options instanceof Node written ? written : Node.of(options, place),
            point.noun());
    faults.raise();
    T made = type.cast(bound.orElseThrow().value());
    if (made instanceof Surrogate surrogate) {
      extensions.setSurrogate(surrogate);
    } else if (made instanceof StudyGoal goal) {
      extensions.setGoal(goal);
    }
    return made;
  }

  public Extensions.Origin origin(Object extension) {
    return extensions.origin(extension).orElseThrow();
  }

  /** The problem, with what the goal needs once that is made. */
  public Problem problem() {
    return extensions.problem().orElseThrow();
  }
}
