package org.sonde.api;

import java.util.Map;
import org.pf4j.ExtensionPoint;

/**
 * An extension: a name, an options record and a factory method. Implement one of the subtypes, such
 * as {@code Acquisition.Factory}, and mark the class with PF4J's {@code @Extension}. A constructor
 * marked {@code jakarta.inject.Inject} can ask for {@link Expressions} and {@link Readings}.
 *
 * @param <O> the options record, whose components each carry an {@link Option}
 * @param <T> what the factory makes
 */
public interface Factory<O extends Record, T> extends ExtensionPoint {
  /** The name that follows {@code use:} in a workflow. */
  String name();

  /** One sentence for the list of plugins, the schema and the reference page. */
  String summary();

  Class<O> options();

  /**
   * Defaults that depend on the problem, by option name, as plain YAML values. They take the place
   * of {@link Option#fallback}.
   */
  default Map<String, Object> defaults(Setup setup) {
    return Map.of();
  }

  /**
   * Checks the options and builds the extension. It must be quick and change nothing, because
   * {@code sonde check} calls it too.
   *
   * @throws OptionException if a fault in the options makes it impossible to go on
   */
  T create(O options, Setup setup);
}
