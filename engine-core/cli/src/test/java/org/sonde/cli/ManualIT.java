package org.sonde.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ManualIT {
  @TempDir Path folder;
  private Path study;

  @BeforeEach
  void start() {
    study = folder.resolve("study");
    Sonde.write(
        folder.resolve("study.yaml"),
        """
        inputs: {x: [0, 1]}
        outputs: [y]
        simulator: manual
        budget: {runs: 9}
        pipeline: [{use: sample, points: 4}, refine, validate]
        """);
    assertThat(Sonde.run(Scripts.run(folder)).exits(3).err()).contains("sonde ask");
  }

  @Test
  void askAndTellCarryAStudyToItsEnd() {
    List<Map<String, String>> first = ask(3);
    assertThat(first.get(0)).containsOnlyKeys("_run", "_level", "x");
    List<Map<String, String>> second = ask(1);
    assertThat(Sonde.run("ask", study, "--again").ok().column("_run")).containsExactly(1, 2, 3, 4);
    tell(second).ok();
    tell(first).ok();
    List<Map<String, String>> third = ask(3);
    List<Map<String, String>> rest = ask(9);
    assertThat(List.of(third.size(), rest.size(), ask(1).size())).containsExactly(3, 2, 0);
    assertThat(Sonde.summary(study).text("status")).isEqualTo("waiting");
    tell(rest).ok();
    assertThat(tell(third).ok().err()).contains("done", "Emulator of y");
    Sonde.run(Scripts.run(folder)).ok();
    assertThat(Sonde.column(Sonde.runs(study), "x")).hasSize(9).doesNotHaveDuplicates();
  }

  @Test
  void aContradictionTakesNothingAndAMessageStaysText() {
    ask(4);
    tell("_run;y;_status;_message\n1;0,5;;\n2;;failed;=cracked()\n3;;;\n").ok();
    assertThat(tell("_run,y\n3,1\n1,0.6\n").exits(2).err())
        .contains(":3: run 1 was already told as");
    assertThat(Sonde.runs(study))
        .extracting(run -> run.get("_status") + run.get("y") + run.get("_message"))
        .containsExactly("ok0.5", "failed'=cracked()");
  }

  private List<Map<String, String>> ask(int count) {
    return Sonde.run("ask", study, "-n", count).ok().table();
  }

  private Sonde.Result tell(List<Map<String, String>> runs) {
    return tell(
        runs.stream()
            .map(
                run ->
                    run.get("_run")
                        + ","
                        + run.get("x")
                        + ","
                        + Math.sin(6 * Double.parseDouble(run.get("x"))))
            .collect(Collectors.joining("\n", "_run,x,y\n", "\n")));
  }

  private Sonde.Result tell(String table) {
    return Sonde.run("tell", study, Sonde.write(folder.resolve("told.csv"), table));
  }
}
