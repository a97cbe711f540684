package org.sonde.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.sonde.api.BadInputException;
import org.sonde.engine.study.Pages;
import org.sonde.numerics.algebra.Algebra;
import picocli.CommandLine;

@CommandLine.Command(description = "Write a study's report.html, even while it runs.")
final class ReportCommand extends StudyCommand {

  @CommandLine.Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Where to write it; by default in the study's folder.")
  private @Nullable Path out;

  @Override
  public Integer call() {
    Algebra.preload();
    Path file = out == null ? study.resolve(Pages.FILE) : out;
    if (Files.isDirectory(file)) {
      throw new BadInputException(
          file
              + " is a folder; give --out the name of a file, such as "
              + file.resolve(Pages.FILE));
    }
    writeReport(file);
    console().print(file + "\n");
    return Exit.DONE;
  }
}
