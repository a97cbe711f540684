package org.sonde.process;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The options that {@code process} and {@code dakota} share. */
interface ProgramOptions {
  String TEMPLATES =
      "Files to write into each run's folder, each from a template with {{name}} placeholders.";
  String FILES = "Files and folders to copy into each run's folder.";
  String ENVIRONMENT = "Environment variables to add; their values may hold placeholders.";
  String TIMEOUT = "When to end a run, with everything that it started, and count it as failed.";
  String CHECK_PROGRAM =
      "Whether the program must be found on this machine; false if only a cluster's nodes have it.";

  Map<String, Path> templates();

  List<Path> files();

  Map<String, String> parameters();

  Map<String, String> environment();

  Optional<Duration> timeout();

  boolean checkProgram();
}
