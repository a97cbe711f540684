package org.sonde.engine.execution;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import org.sonde.api.simulation.ExternalSimulator;
import org.sonde.api.simulation.Job;
import org.sonde.api.simulation.Launch;
import org.sonde.engine.plugin.EngineFault;
import org.sonde.engine.text.Json;
import org.sonde.engine.text.Numbers;
import org.sonde.engine.text.TextFiles;
import org.sonde.engine.text.Tree;
import org.sonde.engine.text.Words;

/**
 * {@code runs/N}. Its {@code .sonde} folder is the truth about the job: a ticket that the engine
 * writes before it submits, a claim that the job takes before it starts, and the job's outcome.
 */
record RunFolder(Path path) {
  static final String CLAIM = "claim";
  static final String OUTCOME = "outcome";
  static final String TICKET = "ticket";
  private static final String FAILURE = "failure";
  private static final String CANCELLED = "cancelled";

  /** How a job ended. */
  enum Ending {
    EXIT,
    TIMEOUT,
    SIGNAL,
    /** A signal that came while the machine was shutting down. */
    SHUTDOWN,
    /** The kernel killed one of the job's processes for want of memory. */
    MEMORY
  }

  /** What the job's script recorded. */
  record Outcome(Ending ending, int status, double seconds) {
    boolean clean() {
      return ending == Ending.EXIT && status == 0;
    }
  }

  /**
   * A job, and its command for messages.
   *
   * @param executor the options, with {@code use}, of the executor that it was given to
   */
  record Ticket(Job job, Tree executor, String command) {}

  RunFolder(Path study, Task task) {
    this(study.resolve("runs").resolve(Integer.toString(task.run())));
  }

  /** Sets any earlier attempt aside, and writes all that the job needs. */
  Ticket prepare(Task task, ExternalSimulator simulator, Tree executor) throws IOException {
    setAside();
    Files.createDirectories(path);
    Launch launch = simulator.prepare(task.request(), path);
    Files.createDirectories(own(""));
    PreparedState.record(path);
    Job job =
        job(
            "sonde-"
                + task.run()
                + "-"
                + HexFormat.of().toHexDigits(UUID.randomUUID().getLeastSignificantBits()),
            task);
    Files.writeString(job.script(), JobScript.of(job.name(), path, launch));
    Ticket ticket = new Ticket(job, executor, JobScript.display(launch));
    TextFiles.replace(
        own(TICKET),
        Json.line(
            new Tree()
                .with("name", job.name())
                .with("executor", executor.text("use"))
                .with("options", executor)
                .with("command", ticket.command())
                .with("folder", path.toString())
                .with("task", describe(task))));
    return ticket;
  }

  /**
   * The ticket, if it is for this very task. A copy of a study does not inherit jobs still under
   * way.
   */
  Optional<Ticket> ticket(Task task) {
    try {
      Tree stored = Json.read(Files.readAllBytes(own(TICKET)));
      Path original = Path.of(stored.text("folder"));
      boolean copied =
          Files.exists(original) && !Files.isSameFile(original, path) && certainOutcome().isEmpty();
      // The tickets of 0.1.0 hold only the executor's name.
      Tree executor =
          stored.has("options")
              ? stored.tree("options")
              : new Tree().with("use", stored.text("executor"));
      return copied || !stored.text("task").equals(describe(task))
          ? Optional.empty()
          : Optional.of(
              new Ticket(job(stored.text("name"), task), executor, stored.text("command")));
    } catch (NoSuchFileException | IllegalArgumentException e) {
      return Optional.empty();
    } catch (IOException e) {
      throw unreadable(TICKET, e);
    }
  }

  /**
   * The outcome, or empty if it cannot be read now. For polling, where a passing fault of the file
   * system does no harm.
   */
  Optional<Outcome> outcome() {
    try {
      return Files.exists(own(OUTCOME)) ? certainOutcome() : Optional.empty();
    } catch (EngineFault unreadable) {
      return Optional.empty();
    }
  }

  /**
   * The outcome, or empty if there is none; an unreadable one is an error. Use it before giving a
   * job up, so that a finished run is not repeated.
   */
  Optional<Outcome> certainOutcome() {
    try {
      String[] words = new String(Files.readAllBytes(own(OUTCOME)), UTF_8).strip().split(" ", -1);
      return Optional.of(
          new Outcome(
              Ending.valueOf(words[0].toUpperCase(Locale.ROOT)),
              Integer.parseInt(words[1]),
              Math.max(0, Math.rint((time(words[3]) - time(words[2])) * 1e4) / 1e4)));
    } catch (NoSuchFileException | IllegalArgumentException | IndexOutOfBoundsException e) {
      return Optional.empty();
    } catch (IOException e) {
      throw unreadable(OUTCOME, e);
    }
  }

  /** Keeps the reason why the attempt failed whatever its outcome, since executors forget. */
  void recordFailure(String reason) throws IOException {
    TextFiles.replace(own(FAILURE), reason);
  }

  Optional<String> failure() {
    try {
      return Optional.of(new String(Files.readAllBytes(own(FAILURE)), UTF_8));
    } catch (NoSuchFileException e) {
      return Optional.empty();
    } catch (IOException e) {
      throw unreadable(FAILURE, e);
    }
  }

  /** Notes that Sonde itself is about to end the job, which is then no failure of the run. */
  void recordCancellation() throws IOException {
    Files.write(own(CANCELLED), new byte[0]);
  }

  boolean cancelled() {
    return Files.exists(own(CANCELLED));
  }

  /** Takes the claim so that the job can never start; false if it already has. */
  boolean revoke() throws IOException {
    try {
      Files.createDirectories(own(""));
      Files.createFile(own(CLAIM));
      return true;
    } catch (FileAlreadyExistsException e) {
      return false;
    }
  }

  /** Makes the next engine start the task again. */
  void dropTicket() throws IOException {
    Files.deleteIfExists(own(TICKET));
  }

  /** Moves the folder to {@code attempts/N.K}, where it is kept but no longer read. */
  void setAside() throws IOException {
    if (Files.exists(path)) {
      Path attempts =
          Files.createDirectories(
              Objects.requireNonNull(path.getParent()).resolveSibling("attempts"));
      int number = 1;
      while (Files.exists(attempts.resolve(path.getFileName() + "." + number))) {
        number++;
      }
      Files.move(
          path,
          attempts.resolve(path.getFileName() + "." + number),
          StandardCopyOption.ATOMIC_MOVE);
    }
  }

  /** Taking such a file for absent would repeat a run that has been paid for. */
  private EngineFault unreadable(String name, IOException cause) {
    return new EngineFault("cannot read " + own(name) + ": " + Words.reason(cause), cause);
  }

  private Job job(String name, Task task) {
    return new Job(name, task.level(), own(name + ".sh"), own("job.log"));
  }

  private Path own(String name) {
    return path.resolve(".sonde").resolve(name);
  }

  private static String describe(Task task) {
    return "attempt "
        + task.attempt()
        + " level "
        + task.level()
        + " seed "
        + task.request().seed()
        + " at "
        + task.request().inputs().values().stream()
            .map(Numbers::exact)
            .collect(Collectors.joining(" "));
  }

  /** Some versions of date print N in place of the nanoseconds. */
  private static double time(String word) {
    return Double.parseDouble(word.replace("N", ""));
  }
}
