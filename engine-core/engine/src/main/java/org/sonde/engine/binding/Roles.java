package org.sonde.engine.binding;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.sonde.api.Role;
import org.sonde.engine.plugin.Catalog;
import org.sonde.engine.plugin.Point;
import org.sonde.engine.text.Tree;
import org.sonde.engine.text.Words;

/** Finds the option that has a {@link Role} among an extension's filled-in options. */
public final class Roles {
  private Roles() {}

  /** The option's name, if the extension has one and it has a value. */
  public static Optional<String> option(Class<?> declared, Tree filled, Role.Kind role) {
    var marked =
        Arrays.stream(declared.getRecordComponents())
            .filter(component -> component.isAnnotationPresent(Role.class))
            .toList();
    if (marked.isEmpty()) {
      return unmarked(filled, role);
    }
    return marked.stream()
        .filter(component -> component.getAnnotation(Role.class).value() == role)
        .map(component -> Words.kebab(component.getName()))
        .filter(filled::has)
        .findFirst();
  }

  /** The option's value in a step, whose plugin need not be installed. */
  public static Optional<Object> ofStep(Catalog catalog, Tree step, Role.Kind role) {
    return catalog
        .find(Point.STEP, step.text("use"))
        .map(provider -> option(provider.factory().options(), step, role))
        .orElseGet(() -> unmarked(step, role))
        .map(step::get);
  }

  /** The last table of true values in a filled-in pipeline, as it is written there. */
  public static Optional<Path> validationTable(Catalog catalog, List<Tree> pipeline) {
    return pipeline.stream()
        .flatMap(step -> ofStep(catalog, step, Role.Kind.VALIDATION_TABLE).stream())
        .map(String::valueOf)
        .filter(table -> !table.isEmpty())
        .reduce((earlier, later) -> later)
        .map(Path::of);
  }

  /** Release 0.1.0 had no marks, and went by these names. */
  private static Optional<String> unmarked(Tree filled, Role.Kind role) {
    String name =
        switch (role) {
          case ACQUISITION -> "acquisition";
          case ALLOCATOR -> "allocator";
          case REPLICATES -> "replicates";
          case VALIDATION_TABLE -> "against";
          case ADDED_NOISE -> "noise-sd";
        };
    return Optional.of(name).filter(filled::has);
  }
}
