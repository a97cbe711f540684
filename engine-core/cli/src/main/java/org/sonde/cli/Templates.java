package org.sonde.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sonde.api.BadInputException;
import org.sonde.engine.text.Words;

/** Texts that commands hand out, with {@code @name@} where a value goes. */
final class Templates {
  private static final Pattern SLOT = Pattern.compile("@([a-z0-9-]+)@");

  private Templates() {}

  static Optional<String> find(String name) {
    try (InputStream in = Templates.class.getResourceAsStream(name)) {
      return in == null
          ? Optional.empty()
          : Optional.of(new String(in.readAllBytes(), StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static String filled(String name, Map<String, String> values) {
    return SLOT.matcher(find(name).orElseThrow())
        .replaceAll(
            slot ->
                Matcher.quoteReplacement(
                    Objects.requireNonNull(values.get(slot.group(1)), slot.group())));
  }

  /** Writes a file that must not exist yet. */
  static void create(Path file, String text) {
    try {
      Path folder = file.toAbsolutePath().resolveSibling("");
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      Files.writeString(file, text, java.nio.file.StandardOpenOption.CREATE_NEW);
    } catch (IOException e) {
      throw new BadInputException(
          (Files.exists(file)
                  ? file + " exists, and is left as it is"
                  : "cannot write " + file + ": " + Words.reason(e))
              + "; give another name",
          e);
    }
  }
}
