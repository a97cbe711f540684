package org.sonde.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** Reads the examples out of the documentation. */
final class Manual {
  private Manual() {}

  /** The fenced blocks of one language in a page. */
  static List<String> blocks(Path page, String language) {
    return Pattern.compile("(?ms)^```" + language + "\n(.*?)^```")
        .matcher(Sonde.read(page))
        .results()
        .map(block -> block.group(1))
        .toList();
  }
}
