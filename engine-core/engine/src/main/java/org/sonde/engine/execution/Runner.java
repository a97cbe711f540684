package org.sonde.engine.execution;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.sonde.api.simulation.DirectSimulator;
import org.sonde.api.simulation.Executor;
import org.sonde.api.simulation.ExternalSimulator;
import org.sonde.api.simulation.RunFailure;
import org.sonde.api.simulation.Simulator;
import org.sonde.engine.plugin.PluginFailure;
import org.sonde.engine.text.Tree;
import org.sonde.engine.workflow.Simulation;
import org.sonde.engine.workflow.Standalone;
import org.sonde.numerics.algebra.Algebra;

/** Starts tasks, each in the way that its simulator needs, and reports on them. */
public final class Runner implements AutoCloseable {
  private final Simulation simulation;
  private final Worker worker;
  private final Consumer<RunUpdate> listener;
  private final Jobs jobs;
  private final ExecutorService threads =
      Executors.newCachedThreadPool(
          work -> {
            Thread thread = new Thread(work, "sonde-run");
            thread.setDaemon(true);
            return thread;
          });

  /**
   * A runner that keeps runs' folders under the given one. The listener is called from any thread.
   */
  public Runner(Simulation simulation, Path folder, Worker worker, Consumer<RunUpdate> listener) {
    this.simulation = simulation;
    this.worker = worker;
    this.listener = listener;
    Tree current = simulation.origin(simulation.executor()).options();
    this.jobs =
        new Jobs(
            folder.toAbsolutePath(),
            simulation.problem().simulated(),
            current,
            options ->
                options.equals(current)
                    ? simulation.executor()
                    : formerExecutor(simulation, options),
            listener);
  }

  /** Whether the workflow's runs take place on this machine. */
  public static boolean isLocal(Simulation simulation) {
    return simulation.origin(simulation.executor()).provider().factory()
        instanceof LocalExecutor.Factory;
  }

  /** Takes up the task's job if an earlier engine left one. */
  public boolean reattach(Task task) {
    return program(task).filter(program -> jobs.reattach(task, program)).isPresent();
  }

  public void start(Task task) throws InterruptedException {
    Algebra.awaitEnvironment();
    Simulator simulator = simulation.simulators().get(task.level());
    if (simulator instanceof DirectSimulator direct && isLocal(simulation)) {
      threads.execute(() -> listener.accept(call(direct, task)));
    } else {
      jobs.start(task, program(task).orElseThrow(() -> unrunnable(simulator)));
    }
  }

  /** Looks after the jobs, and says how soon to call again. */
  public Duration poll() throws InterruptedException {
    return jobs.poll();
  }

  /** What a finished task's kept files say under the present options; empty if they cannot tell. */
  public Optional<RunUpdate.Ended> reread(Task task, Map<String, Double> before) {
    return program(task).flatMap(program -> jobs.reread(task, program, before));
  }

  /** Ends the jobs under way. */
  public void cancel() throws InterruptedException {
    jobs.cancel();
  }

  /** Waits for the runs in this process, which would otherwise be lost with it. */
  public boolean drain(Duration timeout) throws InterruptedException {
    threads.shutdown();
    return threads.awaitTermination(timeout.toMillis(), TimeUnit.MILLISECONDS);
  }

  @Override
  public void close() {
    threads.shutdownNow();
  }

  private static Executor formerExecutor(Simulation simulation, Tree options) {
    return new Standalone(
            simulation.extensions().catalog(),
            simulation.folder(),
            simulation.problem(),
            "a job under way")
        .make(Executor.class, options.entries());
  }

  private Optional<ExternalSimulator> program(Task task) {
    Simulator simulator = simulation.simulators().get(task.level());
    if (simulator instanceof DirectSimulator) {
      return Optional.of(worker.hosting(simulation, task.level()));
    }
    return simulator instanceof ExternalSimulator external
        ? Optional.of(external)
        : Optional.empty();
  }

  private RunUpdate call(DirectSimulator simulator, Task task) {
    long began = System.nanoTime();
    try {
      Map<String, Double> outputs = simulator.simulate(task.request());
      return RunUpdate.Ended.of(
          task, outputs, simulation.problem().simulated(), (System.nanoTime() - began) / 1e9);
    } catch (RunFailure e) {
      return RunUpdate.Ended.failed(
          task, (System.nanoTime() - began) / 1e9, String.valueOf(e.getMessage()));
    } catch (InterruptedException | RuntimeException | Error e) {
      return new RunUpdate.Broken(task, e);
    }
  }

  private PluginFailure unrunnable(Simulator simulator) {
    return simulation
        .origin(simulator)
        .provider()
        .blame("is neither a DirectSimulator nor an ExternalSimulator");
  }
}
