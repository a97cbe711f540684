package org.sonde.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.sonde.api.Factory;
import org.sonde.engine.Engine;
import org.sonde.engine.plugin.Point;
import org.sonde.engine.plugin.Provider;

/**
 * The tests that every extension must pass. Extend it and name a factory: the checks follow from
 * its extension point. They use the Sonde that the system property {@code sonde.home} points to.
 */
public abstract class ExtensionContract {
  /** The factory to test. */
  protected abstract Class<? extends Factory<?, ?>> factory();

  /** Its options, as a YAML mapping. */
  protected String options() {
    return "{}";
  }

  /** Keys that replace those of the workflows it is tried in, as a YAML mapping. */
  protected String workflow() {
    return "{}";
  }

  @TestFactory
  public final Stream<DynamicTest> keepsTheContract(@TempDir Path folder) {
    Path home = Path.of(System.getProperty("sonde.home", ""));
    assertThat(home.resolve("plugins")).as("the installation that sonde.home names").isDirectory();
    Engine engine = new Engine(home, List.of(), List.of(factory()));
    Provider provider =
        Arrays.stream(Point.values())
            .flatMap(point -> engine.catalog().at(point).values().stream())
            .filter(each -> factory().isInstance(each.factory()))
            .findFirst()
            .orElseThrow();
    return Contracts.of(engine, provider, options(), workflow(), folder);
  }
}
