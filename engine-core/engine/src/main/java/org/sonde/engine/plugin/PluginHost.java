package org.sonde.engine.plugin;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.net.URL;
import java.net.URLConnection;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.pf4j.JarPluginLoader;
import org.pf4j.JarPluginManager;
import org.pf4j.ManifestPluginDescriptorFinder;
import org.pf4j.PluginClassLoader;
import org.pf4j.PluginDependency;
import org.pf4j.PluginDescriptor;
import org.pf4j.PluginLoader;
import org.pf4j.PluginState;
import org.pf4j.PluginWrapper;
import org.pf4j.processor.ExtensionStorage;

/**
 * Loads and starts plugins one at a time, each after those it needs, because PF4J's bulk calls give
 * up on all plugins at the first bad one.
 */
final class PluginHost extends JarPluginManager {
  /** A plugin that bundles its own copy of one of these must still share the engine's. */
  private static final List<String> SHARED =
      List.of(
          "org.sonde.api.",
          "org.sonde.numerics.",
          "org.slf4j.",
          "jakarta.inject.",
          "com.google.inject.");

  /**
   * A started plugin and the classes that it lists as extensions.
   *
   * @param dated whether it says that release 0.1.0 will do
   */
  record Started(
      PluginInfo info, ClassLoader loader, SortedSet<String> extensions, boolean dated) {}

  private record Found(Path jar, PluginDescriptor descriptor) {}

  private final Map<String, Found> found = new LinkedHashMap<>();
  private final Map<String, Boolean> tried = new HashMap<>();
  private final List<Started> started = new ArrayList<>();
  private final List<String> problems;

  PluginHost(String version, List<String> problems) {
    this.problems = problems;
    setSystemVersion(version);
  }

  @Override
  protected PluginLoader createPluginLoader() {
    return new JarPluginLoader(this) {
      @Override
      public ClassLoader loadPlugin(Path jar, PluginDescriptor descriptor) {
        PluginClassLoader loader =
            new PluginClassLoader(pluginManager, descriptor, PluginHost.class.getClassLoader()) {
              @Override
              protected boolean shouldDelegateToParent(String name) {
                return SHARED.stream().anyMatch(name::startsWith)
                    || super.shouldDelegateToParent(name);
              }
            };
        loader.addFile(jar.toFile());
        return loader;
      }
    };
  }

  /**
   * Starts what it can. Of two plugins with one id, the earlier folder wins, then the later
   * version.
   */
  List<Started> startAll(List<Path> folders) {
    folders.forEach(this::scan);
    found.keySet().forEach(this::start);
    return started;
  }

  private void scan(Path folder) {
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.sorted().toList()) {
        String name = file.getFileName().toString().toLowerCase(Locale.ROOT);
        if (name.endsWith(".zip")) {
          problems.add(file + ": a plugin must be one jar, not a zip");
        } else if (name.endsWith(".jar") && !name.startsWith(".")) {
          describe(file);
        }
      }
    } catch (IOException e) {
      problems.add(folder + ": cannot list it: " + e.getMessage());
    }
  }

  private void describe(Path jar) {
    try {
      Found next = new Found(jar, new ManifestPluginDescriptorFinder().find(jar));
      validatePluginDescriptor(next.descriptor());
      String id = next.descriptor().getPluginId();
      Found rival = found.putIfAbsent(id, next);
      if (rival != null) {
        boolean newer =
            Objects.equals(rival.jar().getParent(), jar.getParent())
                && getVersionManager()
                        .compareVersions(
                            next.descriptor().getVersion(), rival.descriptor().getVersion())
                    > 0;
        found.put(id, newer ? next : rival);
        problems.add(
            (newer ? rival.jar() : jar)
                + ": ignored, as the plugin '"
                + id
                + "' also comes from "
                + (newer ? jar : rival.jar()));
      }
    } catch (RuntimeException e) {
      problems.add(
          jar
              + ": not a readable plugin jar with Plugin-Id and Plugin-Version in its manifest: "
              + Catalog.rootCause(e));
    }
  }

  private boolean start(String id) {
    Found plugin = found.get(id);
    // A plugin counts as failed while it is being tried, which also breaks cycles.
    if (plugin != null && tried.putIfAbsent(id, false) == null) {
      try {
        Optional<String> obstacle = obstacle(plugin.descriptor());
        obstacle.ifPresent(
            text -> problems.add(plugin.jar() + ": the plugin '" + id + "' " + text));
        if (obstacle.isEmpty()) {
          started.add(load(plugin));
          tried.put(id, true);
        }
      } catch (IOException | RuntimeException | LinkageError e) {
        problems.add(
            plugin.jar() + ": the plugin '" + id + "' did not start: " + Catalog.rootCause(e));
      }
    }
    return tried.getOrDefault(id, false);
  }

  private Optional<String> obstacle(PluginDescriptor descriptor) {
    String requires = descriptor.getRequires().strip();
    if (!accepts(descriptor, getSystemVersion())) {
      return Optional.of(
          "requires Sonde version " + requires + ", but this is " + getSystemVersion());
    }
    for (PluginDependency need : descriptor.getDependencies()) {
      Found other = found.get(need.getPluginId());
      if (!start(need.getPluginId()) && !need.isOptional()) {
        return Optional.of(
            "needs the plugin '"
                + need.getPluginId()
                + "', which "
                + (other == null ? "is not installed" : "did not start"));
      } else if (other != null
          && !satisfies(other.descriptor().getVersion(), need.getPluginVersionSupport())) {
        return Optional.of(
            "needs version "
                + need.getPluginVersionSupport()
                + " of the plugin '"
                + need.getPluginId()
                + "'");
      }
    }
    return Optional.empty();
  }

  private boolean accepts(PluginDescriptor descriptor, String version) {
    String requires = descriptor.getRequires().strip();
    return satisfies(version, requires.matches("\\d+\\.\\d+\\.\\d+") ? ">=" + requires : requires);
  }

  private boolean satisfies(String version, String constraint) {
    try {
      return getVersionManager().checkVersionConstraint(version, constraint);
    } catch (RuntimeException e) {
      throw new IllegalArgumentException(
          "cannot compare version " + version + " with '" + constraint + "': " + e);
    }
  }

  private Started load(Found plugin) throws IOException {
    PluginDescriptor descriptor = plugin.descriptor();
    PluginWrapper wrapper = getPlugin(loadPlugin(plugin.jar()));
    if (startPlugin(descriptor.getPluginId()) != PluginState.STARTED) {
      throw new IllegalStateException(
          "it is " + wrapper.getPluginState(), wrapper.getFailedException());
    }
    // PF4J's own finder loses every extension to one bad class, and returns them in hash order.
    SortedSet<String> extensions = new TreeSet<>();
    PluginClassLoader loader = (PluginClassLoader) wrapper.getPluginClassLoader();
    URL index = loader.findResource("META-INF/extensions.idx");
    if (index != null) {
      URLConnection connection = index.openConnection();
      connection.setUseCaches(false);
      try (Reader reader =
          new InputStreamReader(connection.getInputStream(), StandardCharsets.UTF_8)) {
        ExtensionStorage.read(reader, extensions);
      }
    }
    String description = Objects.requireNonNullElse(descriptor.getPluginDescription(), "");
    return new Started(
        new PluginInfo(
            descriptor.getPluginId(),
            descriptor.getVersion(),
            description,
            plugin.jar().toString()),
        loader,
        extensions,
        accepts(descriptor, "0.1.0"));
  }
}
