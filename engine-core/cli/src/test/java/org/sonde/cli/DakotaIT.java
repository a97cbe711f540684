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
      {'fail': true} | is not JSON
      """)
  void explainsAFailure(String results, String message) {
    assertThat(simulate("standard", results).exits(1).err()).contains(message);
  }

  @Test
  void aJsonDriverFindsItsHelpersAndItsTaggedFiles() {
    Sonde.require("python3");
    Sonde.write(folder.resolve("driver"), "#!/bin/sh\n[ $# = 2 ] && helper \"${1#--in=}\" \"$2\"\n")
        .toFile()
        .setExecutable(true);
    Sonde.write(
            folder.resolve("lib/helper"),
            """
        #!/usr/bin/env python3
        import json, sys
        given = json.load(open(sys.argv[1]))
        a = given["variables"][0]["value"]
        assert sys.argv[1:] == ["params.in.1", "out1.1"] and given == {
            "variables": [{"label": "a", "value": a}, {"label": "n", "value": 4}, {"label": "mesh", "value": "fine"}],
            "responses": [{"label": "f", "active_set": 1}], "derivative_variables": [1],
            "analysis_components": [], "eval_id": "1", "metadata": ["seconds"]}, given
        json.dump({"metadata": {"seconds": 9}, "functions": {"f": a}}, open(sys.argv[2], "w"))
        """)
        .toFile()
        .setExecutable(true);
    Path workflow =
        Sonde.write(
            folder.resolve("w.yaml"),
            """
        inputs: {a: [-1, 1], n: {range: [1, 9], integer: true}}
        outputs: [f]
        simulator:
          use: dakota
          command: [driver, "--in={PARAMETERS}", "{RESULTS}"]
          files: lib/helper
          parameters: {mesh: fine}
          results-file: "out{{_run}}"
          format: json
          file-tag: true
          verbatim: true
          metadata: seconds
        """);
    Path at = Sonde.write(folder.resolve("at.csv"), "a,n\n0.30000000000000004,4\n");
    assertThat(Sonde.run("simulate", workflow, "--at", at).ok().column("f"))
        .containsExactly(0.30000000000000004);
  }

  @Test
  void aResultsFileThatWasCopiedInIsNotTheRuns() {
    Sonde.write(folder.resolve("results.out"), "99 f\n");
    Path workflow =
        Sonde.write(
            folder.resolve("w.yaml"),
            """
        inputs: {a: [0, 9]}
        outputs: [f]
        simulator:
          use: dakota
          command: [sh, -c, 'case {{_run}} in 1) echo 5 f >>$1;; 2) echo 99 f >$1;; esac']
          files: results.out
        """);
    Sonde.Result result =
        Sonde.run(
            "simulate", workflow, "--at", Sonde.write(folder.resolve("at.csv"), "a\n1\n2\n3\n"));
    assertThat(result.out()).isEqualTo("a,f\n1,5\n2,99\n3,\n");
    assertThat(result.err()).contains("results.out was put in the run's folder");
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
