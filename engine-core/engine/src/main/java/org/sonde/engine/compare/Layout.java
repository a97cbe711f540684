package org.sonde.engine.compare;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sonde.engine.plugin.EngineFault;
import org.sonde.engine.text.Json;
import org.sonde.engine.text.TextFiles;
import org.sonde.engine.workflow.Workflow;

/** Where things lie in a comparison's folder. */
record Layout(Path folder) {
  private static final int LONGEST_FOLDER_NAME = 60;

  /** Names that differ only in what a folder's name cannot hold still get a folder each. */
  Path problem(ComparedProblem compared) {
    String plain = plain(compared.name());
    return folder.resolve(
        plain.equals(compared.name()) ? plain : plain + "-" + Json.digest(compared.name()));
  }

  /** A changed variant gets a new folder, so that it loses no run. */
  Path study(ComparedProblem compared, String variant, Workflow workflow) {
    Map<String, Object> identity = new LinkedHashMap<>(workflow.filled().entries());
    identity.remove("seed");
    return problem(compared)
        .resolve(plain(variant) + "-" + Json.digest(List.of(variant, identity)))
        .resolve("seed-" + workflow.seed());
  }

  static void write(Path file, String text) {
    try {
      TextFiles.replace(file, text);
    } catch (IOException e) {
      throw EngineFault.unwritable(file, e);
    }
  }

  private static String plain(String name) {
    String plain = name.replaceAll("[^A-Za-z0-9-]", "_");
    return plain.substring(0, Math.min(plain.length(), LONGEST_FOLDER_NAME));
  }
}
