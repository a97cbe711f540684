package org.sonde.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProcessIT {
  @TempDir Path folder;

  @Test
  void readsOutputsByPatternPointerAndColumn() {
    Sonde.write(folder.resolve("lib/constant"), "7");
    Sonde.write(
        folder.resolve("model.in"),
        """
        printf 'a = 1\\na = 2.5D+03\\nb =4.2-107 c = -.75E-02 d = ********\\n'
        echo '{"r": {"v": [{{x}}, 3], "n": {{n}}}}' >out.json
        printf 'time drag\\n0 1\\n1 5\\n2 3\\n' >out.dat
        echo "all done: $(cat lib/constant)$DIGIT" >&2
        """);
    Path workflow =
        Sonde.write(
            folder.resolve("w.yaml"),
            """
        inputs: {x: [0, 1], n: {range: [1, 9], integer: true}}
        simulator:
          use: process
          command: [sh, deck/model.sh]
          templates: {deck/model.sh: model.in}
          files: lib
          parameters: {digit: 1, other: 0}
          environment: {DIGIT: "{{digit}}{{other}}"}
          outputs:
            a: {pattern: '^a = (\\S+)'}
            b: {pattern: 'b =(\\S+)'}
            c: {pattern: 'c = (\\S+)'}
            d: {pattern: 'd = (\\S+)'}
            e: {from: out.json, json: /r/v, reduce: mean}
            f: {from: out.json, json: /r/n}
            g: {from: out.dat, column: drag, reduce: max}
            h: {from: out.dat, column: 2}
            i: {from: stderr}
        levels: [{name: only, cost: 1, with: {parameters: {digit: 4}}}]
        """);
    assertThat(
            Sonde.run(
                    "simulate",
                    workflow,
                    "--at",
                    Sonde.write(folder.resolve("at.csv"), "x,n\n0.5,4\n"))
                .ok()
                .out())
        .isEqualTo("x,n,a,b,c,d,e,f,g,h,i\n0.5,4,2500,4.2e-107,-0.0075,,1.75,4,5,3,740\n");
  }

  @Test
  void checkCatchesWhatWouldFailEveryRun() {
    Sonde.write(folder.resolve("deck.in"), "title\n{{x}} {{lenght}}\n");
    Path workflow =
        Sonde.write(
            folder.resolve("w.yaml"),
            """
        inputs: {x: [0, 1]}
        simulator:
          use: process
          command: [no-such-solver, "{{z}}"]
          templates: {deck: deck.in, ../escape: deck.in}
          files: [absent.lib]
          outputs: {y: {pattern: '(unclosed'}}
        budget: {runs: 5}
        """);
    assertThat(Sonde.run("check", workflow).exits(2).err())
        .contains(
            "6 errors",
            "'no-such-solver' was not found",
            "{{z}}",
            "{{lenght}} in deck.in:2",
            "inside the run's folder",
            "absent.lib",
            "not a regular expression");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
      command: [cat, "<", deck] ; 2 ; give a file to read as 'stdin'
      command: [cat, <deck] ; 2 ; command.1: no shell reads
      command: [cat, deck, "|", sort] ; 0 ; gets '|' as an argument
      command: [env, sh, x, "<", deck] ; 0 ; gets '<' as an argument
      command: [expr, 1, "<", 2] ; 0 ; gets '<' as an argument
      command: cat, stdin: dek ; 2 ; stdin: nothing puts dek
      command: cat, stdin: ../deck ; 2 ; inside the run's folder
      commands: [cat, {command: cat, stdin: mesh}] ; 0 ; commands.1.stdin: nothing puts mesh
      commands: [{command: cat, stdin: deck, stdout: ./deck}] ; 2 ; would empty the file
      commands: [{command: cat, stdout: .sonde/claim}] ; 2 ; commands.0.stdout
      commands: [cat, [no-such-solver]] ; 2 ; commands.1.0: the program 'no-such-solver'
      commands: [{command: cat, stdout: "{{z}}"}] ; 2 ; unknown placeholder {{z}}
      commands: [cat], command: cat ; 2 ; not both
      commands: [cat], stdin: deck ; 2 ; which of the commands
      commands: [] ; 2 ; at least one
      timeout: 1s ; 2 ; 'command' is missing
      """)
  void checkExplainsSlipsInCommands(String options, int status, String message) {
    Sonde.write(folder.resolve("deck"), "1");
    Path workflow =
        Sonde.write(
            folder.resolve("w.yaml"),
            "inputs: {x: [0, 1]}\nbudget: {runs: 20}\nsimulator: {use: process, files: deck, outputs: {y: {}}, %s}"
                .formatted(options));
    assertThat(Sonde.run("check", workflow).exits(status).err()).contains(message);
  }

  @Test
  void eachKindOfFailureIsChargedAndExplained() {
    Scripts.workflow(
        folder,
        """
        case $run in
          1) echo 'mesh is tangled' >&2; exit 3 ;;
          2) echo 'y = ********' ;;
          3) ;;
          4) echo 'y = 1 DIVERGED' ;;
          *) echo "y = $x" ;;
        esac""",
        Scripts.sample(7));
    Sonde.run(Scripts.run(folder, "--set", "simulator.failure-pattern=DIVERGED")).ok();
    List<Map<String, String>> runs = Sonde.runs(folder.resolve("study"));
    assertThat(runs.subList(0, 4))
        .allSatisfy(
            run ->
                assertThat(run)
                    .containsEntry("_status", "failed")
                    .containsEntry("_cost", "1")
                    .containsEntry("y", ""));
    assertThat(runs.get(0).get("_message"))
        .contains("exit status 3", "command: sh ", "mesh is tangled");
    assertThat(runs.get(1).get("_message")).contains("'********', which is not a finite number");
    assertThat(runs.get(2).get("_message")).contains("no match for the pattern", "exit status 0");
    assertThat(runs.get(3).get("_message")).contains("failure pattern with 'DIVERGED'");
  }

  @Test
  void aTimeOutEndsEveryDescendantAndNothingElse() {
    Scripts.workflow(
        folder,
        """
        [ "$run" = 1 ] || { sleep 0.2; echo "y = $x"; exit; }
        setsid sleep 300 & echo $! >>"$home/pids"
        (setsid sleep 300 & echo $! >>"$home/pids")
        (env -i sleep 300 & echo $! >>"$home/pids")
        sh -c 'trap "" TERM; echo $$ >>"$0/pids"; while :; do sleep 1; done' "$home" &
        wait""",
        Scripts.sample(8) + "executor: {parallel: 2}");
    try (Sonde.Running bystander = Sonde.start(Map.of(), "sleep", "300")) {
      Sonde.run(Scripts.run(folder, "--set", "simulator.timeout=1s")).ok();
      assertThat(bystander.process().isAlive()).isTrue();
    }
    assertThat(Sonde.read(folder.resolve("pids")).lines()).hasSize(4).noneMatch(Scripts::isAlive);
    assertThat(Sonde.runs(folder.resolve("study")).get(0).get("_message")).startsWith("timed out");
    assertThat(Sonde.summary(folder.resolve("study")).tree("runs").integer("ok")).isEqualTo(7);
  }

  @ParameterizedTest
  @ValueSource(strings = {"de", "tr"})
  void textStaysTextInAnyLocale(String language) {
    Path home = folder.resolve("it's \"$HOME\" `id` %j; a\nb");
    Scripts.workflow(
        home, "printf %s \"$TEXT\" >\"$home/seen\"; echo \"y = $x\"", Scripts.sample(3));
    String text = "$(touch pwned) 'I' \\ * İ";
    Sonde.write(
        home.resolve("study.yaml"),
        Sonde.read(home.resolve("study.yaml"))
                .replace(
                    "  outputs:",
                    "  environment: {TEXT: '" + text.replace("'", "''") + "'}\n  outputs:")
            + "goal: minimize\n");
    Sonde.launch(
            Map.of(
                "LC_ALL",
                language + "_" + language.toUpperCase(Locale.ROOT) + ".UTF-8",
                "SONDE_JAVA_OPTS",
                "-Duser.language=" + language),
            Scripts.run(home))
        .finish()
        .ok();
    assertThat(home.resolve("seen")).hasContent(text);
    List<Map<String, String>> runs = Sonde.runs(home.resolve("study"));
    assertThat(Sonde.column(runs, "y")).hasSize(3).containsExactly(Sonde.column(runs, "x"));
  }

  @Test
  void outputFiveTimesTheHeapIsRead() {
    Path workflow =
        Scripts.workflow(
            folder,
            "yes 'iteration 12345 residual 0.001 and a long tail of words' | head -c 250000000; echo \"y = $x\"",
            "");
    assertThat(
            Sonde.launch(
                    Map.of("SONDE_JAVA_OPTS", "-Xmx48m"),
                    "simulate",
                    workflow,
                    "--at",
                    Sonde.write(folder.resolve("at.csv"), "x\n0.25\n"))
                .finish()
                .ok()
                .column("y"))
        .containsExactly(0.25);
  }

  @Test
  void aCorrectedPatternRereadsTheKeptFilesButAChangedCommandIsRefused() {
    Scripts.workflow(folder, "echo \"y = $x\"", Scripts.sample(10) + "failures: {limit: 1}");
    assertThat(
            Sonde.run(Scripts.run(folder, "--set", "simulator.outputs.y.pattern=z = (.*)"))
                .exits(1)
                .err())
        .contains("no run succeeded", "z = (.*)");
    assertThat(Sonde.run(Scripts.run(folder, "--set", "simulator.timeout=1h")).ok().err())
        .contains("changed the results of 10 runs");
    List<Map<String, String>> runs = Sonde.runs(folder.resolve("study"));
    assertThat(Sonde.column(runs, "y")).hasSize(10).containsExactly(Sonde.column(runs, "x"));
    assertThat(Scripts.calls(folder)).hasSize(10);
    assertThat(Sonde.run(Scripts.run(folder, "--set", "simulator.command.0=bash")).exits(2).err())
        .contains("simulator.command changed");
  }

  @Test
  void deletedFilesDoNotUndoAResultWhenTheRestIsReadAgain() throws IOException {
    Scripts.workflow(folder, "echo \"y = $x\"; echo 7 >big", Scripts.sample(3));
    Sonde.run(Scripts.run(folder, "--set", "simulator.outputs.z.from=big")).ok();
    Files.delete(folder.resolve("study/runs/2/big"));
    Sonde.run(
            Scripts.run(
                folder, "--set", "simulator.outputs.z.from=big", "--set", "simulator.timeout=1h"))
        .ok();
    assertThat(Sonde.column(Sonde.runs(folder.resolve("study")), "z")).containsExactly(7, 7, 7);
  }

  @Test
  void aChangedTemplateIsRefusedButAMovedProjectIsNot() throws IOException {
    Path home = folder.resolve("before");
    Sonde.write(home.resolve("deck.in"), "{{x}}");
    Sonde.write(home.resolve("case/wall.dat"), "1");
    Scripts.workflow(
        home,
        "echo \"y = $(cat deck)\"",
        "  templates: {deck: deck.in}\n  files: case\n" + Scripts.sample(3));
    Sonde.run(Scripts.run(home)).ok();
    Path moved = Files.move(home, folder.resolve("after"));
    Sonde.run(Scripts.run(moved)).ok();
    assertThat(Scripts.calls(moved)).hasSize(3);
    Sonde.write(moved.resolve("deck.in"), "1{{x}}");
    Sonde.write(moved.resolve("case/wall.dat"), "2");
    assertThat(Sonde.run(Scripts.run(moved)).exits(2).err())
        .contains(
            "simulator.templates.deck: deck.in has changed",
            "simulator.files: case/wall.dat has changed");
  }

  @Test
  void aFileThatTheRunDidNotWriteIsNoOutputEvenInACopyOfTheStudy() {
    Sonde.write(folder.resolve("case/same"), "5\n");
    Sonde.write(folder.resolve("case/history"), "t h\n0 900\n");
    Sonde.write(folder.resolve("log.in"), "e = {{x}}\n");
    Scripts.workflow(
        folder,
        """
        echo "y = $x"; ln -s case/same link
        case $run in
          1) echo 5 >case/same; echo '1 7' >>case/history; echo 'e = 3' >>log ;;
          2) echo diverged >>log ;;
        esac""",
        "  files: case\n  templates: {log: log.in}\n" + Scripts.sample(3));
    String outputs =
        "simulator.outputs={y: {}, same: {from: case/same}, link: {from: link},"
            + " h: {from: case/history, column: h, reduce: max}, e: {from: log, pattern: 'e = (.*)'}}";
    Sonde.run(Scripts.run(folder)).ok();
    Path copy = folder.resolve("copy");
    Sonde.start(Map.of(), "cp", "-R", folder.resolve("study"), copy).finish().ok();
    for (Path study : List.of(folder.resolve("study"), copy)) {
      Sonde.run("run", folder.resolve("study.yaml"), "--out", study, "--set", outputs);
      assertThat(Sonde.runs(study))
          .extracting(
              run -> String.join(",", run.get("same"), run.get("link"), run.get("h"), run.get("e")))
          .containsExactly("5,5,7,3", ",,,", ",,,");
    }
    assertThat(Scripts.calls(folder)).hasSize(3);
  }

  @Test
  void commandsRunInTurnUntilOneFailsAndTheirWordsStayText() {
    Sonde.write(folder.resolve("deck.in"), "a = {{x}}\n");
    Path workflow =
        Sonde.write(
            folder.resolve("study.yaml"),
            """
        inputs: {x: [0, 1]}
        simulator:
          use: process
          templates: {"it's $in": deck.in}
          success-codes: [0, 3]
          timeout: 2s
          commands:
            - {command: [sed, s/a/b/], stdin: "it's $in", stdout: "`b` {{_run}}"}
            - [printf, 'a = %s\\n', "{{x}}"]
            - [sh, -c, 'case $0 in 1) exit 4;; 2) sleep 300;; esac; exit 3', "{{_run}}"]
            - {command: [tee, last], stdin: "`b` {{_run}}"}
          outputs: {a: {pattern: 'a = (.*)'}, b: {pattern: 'b = (.*)'}}
        pipeline: [{use: sample, points: 5}]
        """);
    Sonde.run(Scripts.run(folder)).ok();
    List<Map<String, String>> runs = Sonde.runs(folder.resolve("study"));
    assertThat(runs.get(0).get("_message")).contains("exit status 4; command 3 of 4: sh -c");
    assertThat(runs.get(1).get("_message")).contains("timed out", "command 3 of 4");
    assertThat(folder.resolve("study/runs/1/last")).doesNotExist();
    assertThat(folder.resolve("study/runs/2/last")).doesNotExist();
    assertThat(runs.get(2))
        .containsEntry("a", runs.get(2).get("x"))
        .containsEntry("b", runs.get(2).get("x"));

    Sonde.write(workflow, Sonde.read(workflow).replace("[0, 3]", "[0, 3, 4]"));
    Sonde.run(Scripts.run(folder)).ok();
    assertThat(Sonde.runs(folder.resolve("study")).get(0))
        .as("a run whose last command never started")
        .containsEntry("_status", "failed");
  }

  @Test
  void aLevelCanReplaceTheCommandBySeveral() {
    Sonde.write(folder.resolve("deck.in"), "{{x}}");
    Path workflow =
        Sonde.write(
            folder.resolve("w.yaml"),
            """
        inputs: {x: [0, 1]}
        simulator: {use: process, command: cat, stdin: deck, templates: {deck: deck.in}, outputs: {y: {}}}
        levels:
          - {name: one, cost: 1}
          - {name: two, cost: 2, with: {command: null, stdin: null, commands: [[cat, deck], [echo, 5]]}}
        """);
    Path at = Sonde.write(folder.resolve("at.csv"), "x\n0.5\n");
    assertThat(Sonde.run("simulate", workflow, "--at", at, "--level", "one").ok().column("y"))
        .containsExactly(0.5);
    assertThat(Sonde.run("simulate", workflow, "--at", at).ok().column("y")).containsExactly(0.55);
  }

  @Test
  void calculixBendsABracketAsABeamWould() {
    Sonde.require("ccx");
    Path at =
        Sonde.write(
            folder.resolve("at.csv"),
            "length,width,thick,hole\n300,30,5,0.2\n178.29,30.2797,7.20748,0.236218\n");
    Sonde.Result result =
        Sonde.run("simulate", Sonde.PROJECT.resolve("workflows/calculix/bracket.yaml"), "--at", at)
            .ok();
    double beam = 4 * 100 * Math.pow(300, 3) / (210_000 * 30 * Math.pow(5, 3));
    assertThat(result.column("deflection")[0]).isCloseTo(beam, withinPercentage(3));
    assertThat(result.column("stress")[1]).isCloseTo(67.135, withinPercentage(0.1));
    assertThat(result.column("f2")[1]).isCloseTo(779.84, withinPercentage(0.1));
  }

  @Test
  void xfoilGivesItsKnownValues() {
    Stream.of("xfoil", "xvfb-run").forEach(Sonde::require);
    Path at =
        Sonde.write(
            folder.resolve("at.csv"),
            "camber,position,thickness,alpha,re\n0,0.4,0.12,0,1e6\n0.01943,0.302797,0.145093,1.01411,853643\n");
    Sonde.Result result =
        Sonde.start(
                Map.of(),
                "xvfb-run",
                "-a",
                Sonde.HOME.resolve("bin/sonde"),
                "simulate",
                Sonde.PROJECT.resolve("workflows/xfoil/airfoil.yaml"),
                "--at",
                at)
            .finish()
            .ok();
    assertThat(result.column("cl")).containsExactly(new double[] {0, 0.3226}, within(2e-3));
    assertThat(result.column("cd")).containsExactly(new double[] {0.0054, 0.00665}, within(1e-4));
  }

  @ParameterizedTest
  @CsvSource({"coarse, 7.052", "medium, 7.612", "fine, 7.625"})
  void ngspiceGivesItsKnownValues(String level, double average) {
    Sonde.require("ngspice");
    Path at = Sonde.write(folder.resolve("at.csv"), "inductance,capacitance,load\n1e-3,47e-6,50\n");
    assertThat(
            Sonde.run(
                    "simulate",
                    Sonde.PROJECT.resolve("workflows/ngspice/rectifier.yaml"),
                    "--at",
                    at,
                    "--level",
                    level)
                .ok()
                .column("vavg"))
        .containsExactly(new double[] {average}, within(1e-3));
  }
}
