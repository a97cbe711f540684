package org.sonde.queue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.sonde.api.simulation.Executor;
import org.sonde.api.simulation.Job;
import org.sonde.api.simulation.JobState;
import org.sonde.api.simulation.JobState.Phase;
import org.sonde.queue.Heartbeats.Life;
import org.sonde.queue.Patterns.Answer;
import org.sonde.queue.Patterns.Meaning;

/** Runs the user's three commands. A job is over only when its scheduler and its files agree. */
final class CommandQueue implements Executor {
  private static final Duration TO_WIND_UP = Duration.ofSeconds(30);
  private static final String LIMIT = "limit ";

  /** How a level's jobs start. */
  record Start(Command submit, List<String> setup) {}

  private final QueueFactory.Options options;
  private final List<Start> byLevel;
  private final Command status;
  private final Command cancel;
  private final Patterns patterns;
  private final Heartbeats heartbeats;

  /** An id of ours, with which to find out whether the scheduler answers at all. */
  private @Nullable String knownId;

  /** The job about which a command last hung. It goes last, so that it holds up no other. */
  private String hungOn = "";

  CommandQueue(
      QueueFactory.Options options,
      List<Start> byLevel,
      Command status,
      Command cancel,
      Patterns patterns) {
    this.options = options;
    this.byLevel = byLevel;
    this.status = status;
    this.cancel = cancel;
    this.patterns = patterns;
    this.heartbeats = new Heartbeats(options.fileDelay());
  }

  @Override
  public void submit(Job job) throws IOException, InterruptedException {
    if (heartbeats.of(job) != Life.NOT_STARTED) {
      // An earlier offer went through after all.
      return;
    }
    Start start = byLevel.get(job.level());
    Path script = JobFile.BATCH.of(job);
    if (!Files.exists(script)) {
      Files.writeString(script, BatchScript.of(job, start.setup(), heartbeats.seconds()));
      script.toFile().setExecutable(true);
    }
    List<String> command =
        start.submit().fill(Map.of(Command.SCRIPT, script.toString(), Command.NAME, job.name()));
    Submission submission = Submission.run(job, command, patterns, options.timeout());
    Optional<String> id = submission.id(patterns);
    Reply reply = submission.reply();
    String program = start.submit().program();
    if (reply.succeeded() && id.isPresent()) {
      knownId = id.get();
    } else if (reply.succeeded()) {
      withoutId(job, program, reply);
    } else if (id.isEmpty() || new Round().ask(job, id.get()).meaning() != Meaning.ACTIVE) {
      // Offering it again is safe even if it did go through, since its script starts only once.
      throw reply.status().isEmpty() || patterns.isBusy(reply.text()) || isDown(job)
          ? new QueueFull(program + ": " + reply.complaint())
          : new IOException(program + " rejected the job: " + reply.complaint());
    }
  }

  @Override
  public Map<String, JobState> poll(List<Job> jobs) throws IOException, InterruptedException {
    Map<String, JobState> states = new HashMap<>();
    Round round = new Round();
    for (Job job : inOrder(jobs)) {
      state(job, round).ifPresent(state -> states.put(job.name(), state));
    }
    return states;
  }

  /** A job also stops by itself when it sees its file, which covers those with no known id. */
  @Override
  public void cancel(List<Job> jobs) throws IOException, InterruptedException {
    for (Job job : jobs) {
      try {
        Files.write(JobFile.STOP.of(job), new byte[0]);
      } catch (IOException e) {
        // A full disk must not keep the command from being tried.
      }
    }
    Round round = new Round();
    Map<Job, String> unheard = new HashMap<>();
    for (Job job : inOrder(jobs)) {
      Optional<String> id = Submission.of(job).id(patterns);
      Meaning said = id.isEmpty() ? Meaning.GONE : round.ask(job, id.get()).meaning();
      // The id of a job that has ended may be somebody else's by now.
      boolean over = said == Meaning.GONE || said == Meaning.KILLED || ending(job).isPresent();
      if (said == Meaning.LOST || !over) {
        Reply reply = round.call(cancel, job, id.orElseThrow());
        // A scheduler that does answer may refuse for a job that waits, or that has just ended.
        if (!reply.succeeded() && said == Meaning.NO_ANSWER) {
          unheard.put(job, cancel.program() + " failed: " + reply.complaint());
        }
      }
    }
    long deadline = System.nanoTime() + heartbeats.silence().plus(TO_WIND_UP).toNanos();
    while (anyAlive(jobs)) {
      if (System.nanoTime() - deadline > 0) {
        throw new IOException("a job still runs after " + cancel.program() + "; end it by hand");
      }
      Thread.sleep(100);
    }
    for (Map.Entry<Job, String> entry : unheard.entrySet()) {
      if (heartbeats.of(entry.getKey()) == Life.NOT_STARTED) {
        throw new IOException(entry.getValue());
      }
    }
  }

  @Override
  public Optional<JobState> recall(Job job) throws IOException {
    return ending(job)
        .filter(end -> end.startsWith(LIMIT))
        .map(end -> end.substring(LIMIT.length()))
        .map(signal -> new JobState(Phase.KILLED, "its job got " + signal + ", as at a limit"));
  }

  @Override
  public int parallel() {
    return options.parallel();
  }

  @Override
  public Duration pollInterval() {
    return options.poll();
  }

  @Override
  public Duration fileDelay() {
    return options.fileDelay();
  }

  @Override
  public int retries() {
    return options.retries();
  }

  @Override
  public boolean enforcesLimits() {
    return true;
  }

  private Optional<JobState> state(Job job, Round round) throws IOException, InterruptedException {
    Submission submission = Submission.of(job);
    Optional<String> id = submission.id(patterns);
    Answer answer = id.isEmpty() ? new Answer(Meaning.GONE, "") : round.ask(job, id.get());
    Life life = heartbeats.of(job);
    boolean confirmed = submission.reply().succeeded();
    if (confirmed && id.isPresent()) {
      knownId = id.get();
    }
    String said = "job " + Reply.brief(id.orElse("")) + ": " + answer.words();
    return switch (answer.meaning()) {
      case LOST -> Optional.of(new JobState(Phase.LOST, "the scheduler lost " + said));
      case KILLED -> Optional.of(new JobState(Phase.KILLED, "the scheduler ended " + said));
      case ACTIVE ->
          Optional.of(
              life == Life.NOT_STARTED
                  ? new JobState(Phase.WAITING, said)
                  : new JobState(Phase.RUNNING, ""));
      case GONE -> byItsFiles(submission, life);
      case NO_ANSWER ->
          // What an unfinished submission printed last may be no id at all.
          confirmed
              ? Optional.of(
                  new JobState(
                      patterns.tellForcedEnds() ? Phase.WAITING : Phase.UNKNOWN,
                      "state unknown: no answer from " + status.program() + " about " + said))
              : byItsFiles(submission, life);
    };
  }

  /** A job that a signal ended is left unlisted, since nothing says who sent that, or why. */
  private Optional<JobState> byItsFiles(Submission submission, Life life) throws IOException {
    return switch (life) {
      case NOT_STARTED ->
          submission.isUnderWay(options.timeout())
              ? Optional.of(new JobState(Phase.WAITING, "it is being submitted"))
              : Optional.empty();
      case ALIVE -> Optional.of(new JobState(Phase.RUNNING, ""));
      case OVER ->
          ending(submission.job())
              .filter(end -> end.startsWith("exit ") && !end.equals("exit 143"))
              .map(end -> new JobState(Phase.EXITED, end.replace("exit", "exit status")));
    };
  }

  /** A fault of the workflow, unless the same options have found an id before. */
  private void withoutId(Job job, String program, Reply reply) throws IOException {
    String trouble =
        program
            + " printed no id"
            + (reply.text().isBlank() ? "" : ", only: " + Reply.brief(reply.text()));
    if (knownId == null) {
      throw new IOException(trouble + "; check the executor's 'submit' and 'id'");
    }
    // The engine quotes the log if the job never appears.
    Files.writeString(
        job.log(), trouble + "\n", StandardOpenOption.CREATE, StandardOpenOption.APPEND);
  }

  private boolean isDown(Job job) throws InterruptedException {
    return knownId != null && new Round().ask(job, knownId).meaning() == Meaning.NO_ANSWER;
  }

  /** Looks at every job, so that their silences are timed together. */
  private boolean anyAlive(List<Job> jobs) throws IOException {
    boolean alive = false;
    for (Job job : jobs) {
      alive |= heartbeats.of(job) == Life.ALIVE;
    }
    return alive;
  }

  private List<Job> inOrder(List<Job> jobs) {
    return jobs.stream().sorted(Comparator.comparing(job -> job.name().equals(hungOn))).toList();
  }

  private static Optional<String> ending(Job job) throws IOException {
    return JobFile.END.read(job).map(Reply::brief);
  }

  /** Calls about several jobs. Once a command hangs, it is not tried for the rest. */
  private final class Round {
    private final Map<Command, Reply> hung = new HashMap<>();

    Answer ask(Job job, String id) throws InterruptedException {
      Reply reply = call(status, job, id);
      return reply.status().isEmpty()
          ? new Answer(Meaning.NO_ANSWER, reply.complaint())
          : patterns.read(reply.text());
    }

    Reply call(Command command, Job job, String id) throws InterruptedException {
      Reply reply = hung.get(command);
      if (reply != null) {
        return reply;
      }
      try {
        reply =
            Reply.to(
                command.fill(Map.of(Command.JOB, id, Command.NAME, job.name())),
                JobFile.folder(job),
                options.timeout());
      } catch (IOException e) {
        return new Reply(OptionalInt.empty(), String.valueOf(e.getMessage()));
      }
      if (reply.status().isEmpty()) {
        hung.put(command, reply);
        hungOn = job.name();
      }
      return reply;
    }
  }
}
