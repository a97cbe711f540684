package org.sonde.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.sonde.api.problem.Problem;
import org.sonde.api.simulation.DirectSimulator;
import org.sonde.api.simulation.Executor;
import org.sonde.api.simulation.ExternalSimulator;
import org.sonde.api.simulation.Job;
import org.sonde.api.simulation.JobState;
import org.sonde.api.simulation.Launch;
import org.sonde.api.simulation.ManualSimulator;
import org.sonde.api.simulation.Request;
import org.sonde.api.simulation.RunFailure;
import org.sonde.api.simulation.Simulator;
import org.sonde.engine.binding.OptionField;
import org.sonde.engine.execution.Task;
import org.sonde.engine.workflow.Workflow;

/** What simulators and executors promise. */
final class RunChecks {
  private static final Duration PATIENCE = Duration.ofMinutes(2);

  private RunChecks() {}

  static void simulator(Trial trial) throws IOException, RunFailure {
    Workflow workflow = trial.load();
    Problem problem = workflow.problem();
    Simulator simulator = workflow.simulators().get(problem.topLevel());
    assertThat(simulator)
        .isInstanceOfAny(DirectSimulator.class, ExternalSimulator.class, ManualSimulator.class);
    assertThat(
            OptionField.of(trial.provider().factory().options()).stream()
                .map(OptionField::name)
                .toList())
        .as("the options, with those called adjustable")
        .containsAll(simulator.adjustable());

    List<Request> requests =
        Arrays.stream(trial.probes(4))
            .map(
                point ->
                    Task.of(problem, 1, 1, problem.topLevel(), problem.domain().toUser(point), 1)
                        .request())
            .toList();
    if (simulator instanceof DirectSimulator direct) {
      List<Map<String, Double>> serial =
          requests.stream().map(request -> simulate(direct, request)).toList();
      assertThat(serial)
          .allSatisfy(outputs -> assertThat(outputs.keySet()).containsAll(problem.simulated()));
      assertThat(requests.parallelStream().map(request -> simulate(direct, request)).toList())
          .as("the outputs from several threads")
          .isEqualTo(serial);
    } else if (simulator instanceof ExternalSimulator external) {
      Path folder = Files.createTempDirectory(trial.folder(), "run");
      Launch launch = external.prepare(requests.get(0), folder);
      int status = run(launch, folder);
      Map<String, Double> outputs = external.read(folder, status);
      assertThat(outputs.keySet()).containsAll(problem.simulated());
      assertThat(((ExternalSimulator) trial.make(Simulator.class)).read(folder, status))
          .as("what a new instance reads from the same files")
          .isEqualTo(outputs);
    }
  }

  /** Starts the commands as a job would, and returns the last one's exit status. */
  private static int run(Launch launch, Path folder) throws IOException {
    File log = Files.write(folder.resolve(ExternalSimulator.STDOUT), new byte[0]).toFile();
    int status = 0;
    for (Launch.Command command : launch.commands()) {
      // Java seeks a program on its own PATH, and a shell on the one that it is given.
      List<String> words = new ArrayList<>(List.of("/bin/sh", "-c", "exec \"$@\"", "sh"));
      words.addAll(command.words());
      ProcessBuilder program =
          new ProcessBuilder(words)
              .directory(folder.toFile())
              .redirectInput(folder.resolve(command.stdin().orElse("/dev/null")).toFile())
              .redirectOutput(
                  command
                      .stdout()
                      .map(name -> Redirect.to(folder.resolve(name).toFile()))
                      .orElse(Redirect.appendTo(log)))
              .redirectError(Redirect.appendTo(folder.resolve(ExternalSimulator.STDERR).toFile()));
      program.environment().putAll(launch.environment());
      if (!launch.path().isEmpty()) {
        program
            .environment()
            .merge("PATH", String.join(":", launch.path()), (rest, first) -> first + ":" + rest);
      }
      status = program.start().onExit().join().exitValue();
      if (!launch.successCodes().contains(status)) {
        break;
      }
    }
    return status;
  }

  static void executor(Trial trial) throws IOException, InterruptedException {
    Executor first = trial.make(Executor.class);
    assertThat(first.parallel()).isPositive();
    Job quick = job(trial, "echo \"$1\" >\"$0.done\"");
    Job slow = job(trial, "sleep 300 & trap 'kill $!' TERM; : >\"$0.done\"; wait");
    assertThat(first.poll(List.of(quick)))
        .as("the state of a job that was never submitted")
        .isEmpty();

    first.submit(quick);
    await("the job has run", () -> Files.exists(mark(quick)) && !alive(first, quick));
    assertThat(mark(quick)).hasContent(quick.name());

    first.submit(slow);
    Executor restarted = trial.make(Executor.class);
    try {
      await("the job has started", () -> Files.exists(mark(slow)));
      restarted.cancel(List.of(quick));
      assertThat(alive(restarted, slow))
          .as("a new instance finds the job, and cancelling another spares it")
          .isTrue();
      restarted.cancel(List.of(slow));
      await("the cancelled job has ended", () -> !alive(restarted, slow));
    } finally {
      first.cancel(List.of(slow));
    }
  }

  private static Map<String, Double> simulate(DirectSimulator simulator, Request request) {
    try {
      return simulator.simulate(request);
    } catch (RunFailure | InterruptedException e) {
      throw new AssertionError("the run at " + request.inputs() + " failed", e);
    }
  }

  private static Job job(Trial trial, String script) throws IOException {
    Path folder = Files.createTempDirectory(trial.folder(), "job");
    String name = "sonde-contract-" + folder.getFileName();
    return new Job(
        name,
        0,
        Files.writeString(folder.resolve(name + ".sh"), script + "\n"),
        folder.resolve("job.log"));
  }

  private static Path mark(Job job) {
    return Path.of(job.script() + ".done");
  }

  private static boolean alive(Executor executor, Job job)
      throws IOException, InterruptedException {
    JobState state = executor.poll(List.of(job)).get(job.name());
    return state != null
        && (state.phase() == JobState.Phase.WAITING || state.phase() == JobState.Phase.RUNNING);
  }

  private interface Condition {
    boolean holds() throws IOException, InterruptedException;
  }

  private static void await(String what, Condition condition)
      throws IOException, InterruptedException {
    for (long deadline = System.nanoTime() + PATIENCE.toNanos();
        !condition.holds();
        Thread.sleep(100)) {
      assertThat(System.nanoTime() - deadline).as("waiting until %s", what).isNegative();
    }
  }
}
