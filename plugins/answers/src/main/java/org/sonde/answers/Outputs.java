package org.sonde.answers;

import java.util.Map;
import org.sonde.api.OptionException;
import org.sonde.api.Setup;
import org.sonde.api.Spelling;

/** The option {@code output}, which most goals have. */
final class Outputs {
  static final String OPTION = "The output that it concerns; by default the first.";

  private Outputs() {}

  static Map<String, Object> defaults(Setup setup) {
    return Map.of("output", setup.problem().outputs().get(0));
  }

  /** Refuses a name that is no output's. */
  static String checked(String output, Setup setup) {
    if (!setup.problem().outputs().contains(output)) {
      throw new OptionException(
          "output",
          "no output is named '"
              + output
              + "'; "
              + Spelling.suggest(output, setup.problem().outputs()));
    }
    return output;
  }
}
