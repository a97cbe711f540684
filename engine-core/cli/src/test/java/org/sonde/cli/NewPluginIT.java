package org.sonde.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NewPluginIT {
  @TempDir Path folder;

  @Test
  void theProjectBuildsPassesItsContractAndAStudyUsesIt() throws IOException {
    Sonde.require("mvn");
    Path project = folder.resolve("R&D work/steepSlopes");
    Sonde.run("new-plugin", project).ok();

    Sonde.Result build =
        Sonde.start(
                Map.of("MAVEN_OPTS", "-XX:TieredStopAtLevel=1"),
                "mvn",
                "-B",
                "-f",
                project.resolve("pom.xml"),
                "package")
            .finish();
    assertThat(build.out())
        .contains("BUILD SUCCESS")
        .containsPattern("Tests run: \\d\\d, Failures: 0")
        .doesNotContain("WARNING");

    Path workflow = Files.copy(project.resolve("study.yaml"), folder.resolve("study.yaml"));
    assertThat(Sonde.run("check", workflow).exits(2).err())
        .contains("no installed plugin has the acquisition 'steep-slopes'");
    Files.copy(
        project.resolve("target/steep-slopes.jar"),
        Files.createDirectory(folder.resolve("plugins")).resolve("steep-slopes.jar"));
    Sonde.run("run", workflow, "--out", folder.resolve("study"), "--set", "budget.runs=12").ok();
    assertThat(Sonde.runs(folder.resolve("study"))).hasSize(12);
    assertThat(Sonde.summary(folder.resolve("study")).tree("provenance").tree("plugins").entries())
        .containsKey("steep-slopes");
    assertThat(Sonde.run("schema", "--plugins", project.resolve("target")).ok().out())
        .contains("slope-weight");
  }

  @Test
  void refusesANameThatCannotWorkAndAFolderInUse() {
    assertThat(Sonde.run("new-plugin", folder.resolve("2<fast>")).exits(2).err())
        .contains("cannot name a plugin");
    assertThat(Sonde.run("new-plugin", folder.resolve("imse")).exits(2).err())
        .contains("already named 'imse'");
    assertThat(folder).isEmptyDirectory();
    Path kept = Sonde.write(folder.resolve("mine/pom.xml"), "mine");
    assertThat(Sonde.run("new-plugin", kept.getParent()).exits(2).err())
        .contains("not an empty folder");
    assertThat(kept).hasContent("mine");
  }
}
