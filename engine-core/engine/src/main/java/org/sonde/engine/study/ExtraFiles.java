package org.sonde.engine.study;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.sonde.api.step.Study;
import org.sonde.engine.journal.Journal;
import org.sonde.engine.text.TextFiles;
import org.sonde.engine.text.Words;

/** The files that steps add to a study's folder. */
final class ExtraFiles {
  private ExtraFiles() {}

  /** See {@link Study#write}. */
  static void write(Path folder, String name, String text) {
    boolean engines =
        Stream.concat(StudyFiles.NAMES.stream(), Stream.of(Journal.FILE, "validation-runs.csv"))
            .anyMatch(name::equalsIgnoreCase);
    if (!name.matches("\\w[\\w.-]*") || (engines && !name.equals(Pages.FILE))) {
      throw new IllegalArgumentException(
          "a step cannot write " + Words.quote(name) + "; it needs a plain name of its own");
    }
    try {
      TextFiles.replace(folder.resolve(name), text);
    } catch (IOException e) {
      throw new UncheckedIOException(Words.reason(e), e);
    }
  }
}
