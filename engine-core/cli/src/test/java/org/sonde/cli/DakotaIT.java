package org.sonde.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DakotaIT {
  @TempDir Path folder;

  @Test
  void writesTheStandardLayout() {
    simulate("standard", "1 2").ok();
    assertThat(folder.resolve("seen"))
        .hasContent(
            """
                                                  3 variables
                             -2.500000000000000e-01 a
                                                  4 n
                                               fine mesh
                                                  2 functions
                                                  1 ASV_1:f
                                                  1 ASV_2:g
                                                  1 derivative_variables
                                                  1 DVV_1:a
                                                  1 analysis_components
                                               wing AC_1:driver
                                                  1 eval_id
                                                  0 metadata
        """);
  }

  @Test
  void writesTheApreproLayout() {
    simulate("aprepro", "1 2").ok();
    assertThat(folder.resolve("seen"))
        .hasContent(
            """
                            { DAKOTA_VARS     =                      3 }
                            { a               = -2.500000000000000e-01 }
                            { n               =                      4 }
                            { mesh            =                 "fine" }
                            { DAKOTA_FNS      =                      2 }
                            { ASV_1:f         =                      1 }
                            { ASV_2:g         =                      1 }
                            { DAKOTA_DER_VARS =                      1 }
                            { DVV_1:a         =                      1 }
                            { DAKOTA_AN_COMPS =                      1 }
                            { AC_1:driver     =                 "wing" }
                            { DAKOTA_EVAL_ID  =                      1 }
                            { DAKOTA_METADATA =                      0 }
        """);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      1.5D+01 lift -2 drag | 15,-2
      1 f 2 g [ 3 4 ] [[5 6] [7 8]] | 1,2
      2 g 1 f | 1,2
      nan 2 | ,2
      """)
  void readsResultsWhateverTheExitStatus(String results, String outputs) {
    assertThat(simulate("standard", results).ok().out()).endsWith("-0.25,4," + outputs + "\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      FAILED to converge | the driver wrote 'FAILED'
      1 f | holds 1 values for the 2 outputs
      1 2,5 | where a number belongs
      """)
  void explainsAFailure(String results, String message) {
    assertThat(simulate("standard", results).exits(1).err()).contains(message);
  }

  private Sonde.Result simulate(String format, String results) {
    Sonde.write(
            folder.resolve("driver"),
            "#!/bin/sh\ncp \"$2\" \"$(dirname \"$0\")/seen\"\n[ \"$3\" = \"$DAKOTA_RESULTS_FILE\" ] && echo \"$1\" >\"$3\"\nexit 1\n")
        .toFile()
        .setExecutable(true);
    Path workflow =
        Sonde.write(
            folder.resolve("w.yaml"),
            """
        inputs: {a: [-1, 1], n: {range: [1, 9], integer: true}}
        outputs: [f, g]
        simulator: {use: dakota, command: [./driver, "%s"], format: %s, components: wing}
        levels: [{name: top, cost: 1, with: {parameters: {mesh: fine}}}]
        """
                .formatted(results, format));
    return Sonde.run(
        "simulate", workflow, "--at", Sonde.write(folder.resolve("at.csv"), "a,n\n-0.25,4\n"));
  }
}
