package org.sonde.process;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.sonde.api.Readings;
import org.sonde.api.Setup;
import org.sonde.api.simulation.ExternalSimulator;

/** The copied files and filled-in templates that each run's folder starts with. */
final class RunFiles {
  private static final long LARGEST_TEMPLATE = 64 << 20;
  private static final Set<String> TAKEN =
      Set.of(".sonde", ExternalSimulator.STDOUT, ExternalSimulator.STDERR);

  private record Written(Path source, Template template, Charset charset) {}

  private final Map<Path, Path> copies = new LinkedHashMap<>();
  private final Map<Path, Written> templates = new LinkedHashMap<>();

  RunFiles(ProgramOptions options, Values values, Readings readings, Setup setup) {
    for (int i = 0; i < options.files().size(); i++) {
      Path source = options.files().get(i);
      Path name = source.normalize().getFileName();
      if (!Files.isReadable(source)) {
        setup.reject("files." + i, source + " does not exist, or cannot be read");
      } else if (name == null || setup.folder().startsWith(source.normalize())) {
        setup.reject(
            "files." + i,
            "this folder holds the workflow, and perhaps its studies; list what the program needs from it");
      } else if (TAKEN.contains(name.toString()) || copies.putIfAbsent(name, source) != null) {
        setup.reject("files." + i, "the run's folder already has something named " + name);
      }
    }
    options
        .templates()
        .forEach(
            (target, source) -> {
              if (!isFree(target)) {
                setup.reject(
                    "templates." + target,
                    "the file to write must lie inside the run's folder, and not be one of its logs");
                return;
              }
              try {
                templates.put(
                    Path.of(target).normalize(),
                    read(source, values, readings, "templates." + target));
              } catch (IOException e) {
                setup.reject(
                    "templates." + target,
                    "cannot read the template "
                        + source
                        + (Files.exists(source) ? ": " + e.getMessage() : ": no such file"));
              }
            });
  }

  /** Whether a name is that of something inside a run's folder. */
  static boolean isInside(String name) {
    return !name.contains("\0")
        && !name.startsWith("/")
        && !Path.of(name).normalize().startsWith("..")
        && !Path.of(name).normalize().toString().isEmpty();
  }

  /** Whether a name is inside a run's folder, and none of the engine's own. */
  static boolean isFree(String name) {
    return isInside(name) && !TAKEN.contains(Path.of(name).normalize().getName(0).toString());
  }

  /** Where something in the run's folder comes from, if it is put there. */
  Optional<Path> sourceOf(String name) {
    if (!isInside(name)) {
      return Optional.empty();
    }
    Path path = Path.of(name).normalize();
    return Optional.ofNullable(templates.get(path))
        .map(Written::source)
        .or(
            () ->
                Optional.ofNullable(copies.get(path.getName(0)))
                    .map(source -> source.normalize().resolveSibling(path))
                    .filter(Files::exists));
  }

  void write(Path folder, Map<String, String> values) throws IOException {
    for (Map.Entry<Path, Path> copy : copies.entrySet()) {
      try (Stream<Path> tree = Files.walk(copy.getValue(), FileVisitOption.FOLLOW_LINKS)) {
        for (Path source : tree.toList()) {
          Path target = folder.resolve(copy.getKey()).resolve(copy.getValue().relativize(source));
          if (Files.isDirectory(source)) {
            Files.createDirectories(target);
          } else {
            Files.copy(source, target, StandardCopyOption.REPLACE_EXISTING);
          }
        }
      }
    }
    for (Map.Entry<Path, Written> entry : templates.entrySet()) {
      Path target = folder.resolve(entry.getKey());
      Files.createDirectories(target.getParent());
      Files.deleteIfExists(target);
      Files.write(
          target, entry.getValue().template().fill(values).getBytes(entry.getValue().charset()));
      if (Files.isExecutable(entry.getValue().source())) {
        target.toFile().setExecutable(true);
      }
    }
  }

  /**
   * A template in a legacy code page keeps its bytes. One in any Unicode encoding is written as
   * plain UTF-8.
   */
  private static Written read(Path source, Values values, Readings readings, String option)
      throws IOException {
    if (Files.size(source) > LARGEST_TEMPLATE) {
      throw new IOException(
          "the limit is "
              + (LARGEST_TEMPLATE >> 20)
              + " MB; list large constant parts under 'files'");
    }
    byte[] bytes = Files.readAllBytes(source);
    String text = new String(bytes, ISO_8859_1);
    boolean legacy =
        text.indexOf('\0') < 0
            && !UTF_8.encode(new String(bytes, UTF_8)).equals(ByteBuffer.wrap(bytes));
    if (!legacy) {
      try (BufferedReader reader = readings.text(source)) {
        StringWriter decoded = new StringWriter();
        reader.transferTo(decoded);
        text = decoded.toString();
      }
    }
    return new Written(
        source,
        values.checked(text, option, String.valueOf(source.getFileName())),
        legacy ? ISO_8859_1 : UTF_8);
  }
}
