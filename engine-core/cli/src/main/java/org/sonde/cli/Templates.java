package org.sonde.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sonde.api.BadInputException;
import org.sonde.engine.text.TextFiles;
import org.sonde.engine.text.Words;

/** Texts that commands hand out, with {@code @name@} where a value goes. */
final class Templates {
  private static final Pattern SLOT = Pattern.compile("@([a-z0-9-]+)@");

  private Templates() {}

  static Optional<String> find(String name) {
    return TextFiles.resource(Templates.class, name);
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
      TextFiles.makeFolder(file.toAbsolutePath().resolveSibling(""));
      Files.writeString(file, text, StandardOpenOption.CREATE_NEW);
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
