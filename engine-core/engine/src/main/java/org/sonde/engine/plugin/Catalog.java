package org.sonde.engine.plugin;

import com.google.inject.AbstractModule;
import com.google.inject.Guice;
import com.google.inject.Injector;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import org.sonde.api.Expressions;
import org.sonde.api.Factory;
import org.sonde.api.Readings;
import org.sonde.api.goal.StudyGoal;
import org.sonde.engine.formula.Formulas;
import org.sonde.engine.table.FileReadings;

/** The installed extensions, and what was wrong with the plugins that could not give theirs. */
public final class Catalog {
  /** The plugin that the engine's own extensions are listed under. */
  private static final String ENGINE = "engine";

  private final Map<Point, SortedMap<String, Provider>> providers = new EnumMap<>(Point.class);
  private final List<PluginInfo> plugins = new ArrayList<>();
  private final List<String> problems = new ArrayList<>();

  private Catalog() {}

  /** No extensions, for reading what needs none. */
  public static Catalog empty() {
    return new Catalog();
  }

  /**
   * The built-in factories, then the plugins in these folders. The first to take a name keeps it.
   */
  public static Catalog load(String version, List<Class<?>> builtIn, List<Path> folders) {
    // Guice's generated classes need sun.misc.Unsafe, about which Java 25 warns.
    System.setProperty("guice_bytecode_gen_option", "DISABLED");
    System.setProperty("guice_include_stack_traces", "OFF");
    // Starting Guice and opening the jars each take a good part of a short command, so they
    // overlap.
    CompletableFuture<Injector> starting =
        CompletableFuture.supplyAsync(() -> Guice.createInjector(new Services()));
    Catalog catalog = new Catalog();
    List<PluginHost.Started> started =
        new PluginHost(version.replaceFirst("-.*", ""), catalog.problems).startAll(folders);
    Injector injector = starting.join();
    catalog.plugins.add(new PluginInfo(ENGINE, version, "The engine itself", "built in"));
    builtIn.forEach(type -> catalog.add(ENGINE, true, false, injector.getInstance(type)));
    for (PluginHost.Started plugin : started) {
      catalog.plugins.add(plugin.info());
      if (plugin.extensions().isEmpty() && holdsClasses(plugin.info().source())) {
        catalog.problems.add(
            plugin.info().source()
                + ": it lists no extension in META-INF/extensions.idx;"
                + " mark factories with @Extension, and compile with PF4J as an annotation processor");
      }
      for (String name : plugin.extensions()) {
        boolean shipped = name.startsWith("org.sonde.") && plugin.info().version().equals(version);
        catalog.instantiate(plugin, name, shipped, injector);
      }
    }
    return catalog;
  }

  public Optional<Provider> find(Point point, String name) {
    return Optional.ofNullable(at(point).get(name));
  }

  /** A point's extensions, by name. */
  public SortedMap<String, Provider> at(Point point) {
    return Collections.unmodifiableSortedMap(providers.getOrDefault(point, new TreeMap<>()));
  }

  public List<PluginInfo> plugins() {
    return List.copyOf(plugins);
  }

  /** One sentence for each jar or extension that is not in use. */
  public List<String> problems() {
    return List.copyOf(problems);
  }

  static String rootCause(Throwable problem) {
    Throwable root = problem;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    return root.toString()
        .lines()
        .filter(line -> !line.isBlank())
        .limit(2)
        .collect(Collectors.joining(" "));
  }

  private static boolean holdsClasses(String jar) {
    try (JarFile file = new JarFile(jar)) {
      return file.stream().anyMatch(entry -> entry.getName().endsWith(".class"));
    } catch (IOException e) {
      return true;
    }
  }

  private void instantiate(
      PluginHost.Started plugin, String className, boolean shipped, Injector injector) {
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    thread.setContextClassLoader(plugin.loader());
    try {
      add(
          plugin.info().id(),
          shipped,
          plugin.dated() && !hasGoal(plugin),
          injector.getInstance(Class.forName(className, true, plugin.loader())));
    } catch (ClassNotFoundException | RuntimeException | LinkageError | AssertionError e) {
      problems.add(
          plugin.info().source()
              + ": "
              + className
              + " of plugin '"
              + plugin.info().id()
              + "' failed to load: "
              + rootCause(e));
    } finally {
      thread.setContextClassLoader(before);
    }
  }

  /** A plugin with a goal of its own knows of goals, whatever its manifest says. */
  private static boolean hasGoal(PluginHost.Started plugin) {
    return plugin.extensions().stream()
        .anyMatch(
            name -> {
              try {
                return StudyGoal.Factory.class.isAssignableFrom(
                    Class.forName(name, false, plugin.loader()));
              } catch (ClassNotFoundException | LinkageError e) {
                return false;
              }
            });
  }

  private void add(String plugin, boolean shipped, boolean dated, Object extension) {
    Point point =
        Point.of(extension)
            .orElseThrow(() -> new IllegalArgumentException("it implements no Factory of Sonde's"));
    Factory<?, ?> factory = (Factory<?, ?>) extension;
    Provider provider =
        new Provider(point, factory.name(), factory.summary(), plugin, shipped, dated, factory);
    Provider first =
        providers
            .computeIfAbsent(point, unused -> new TreeMap<>())
            .putIfAbsent(provider.name(), provider);
    if (first != null) {
      problems.add(provider + " is ignored, as it repeats the name of " + first);
    }
  }

  /** What an extension's constructor may ask for. */
  private static final class Services extends AbstractModule {
    @Override
    protected void configure() {
      bind(Readings.class).toInstance(new FileReadings());
      bind(Expressions.class).toInstance(new Formulas());
    }
  }
}
