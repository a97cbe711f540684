package org.sonde.engine.compare;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import org.sonde.api.BadInputException;
import org.sonde.api.step.Finding;
import org.sonde.engine.Engine;
import org.sonde.engine.journal.Journal;
import org.sonde.engine.journal.Status;
import org.sonde.engine.journal.StudyLock;
import org.sonde.engine.plugin.EngineFault;
import org.sonde.engine.study.Observer;
import org.sonde.engine.study.Session;
import org.sonde.engine.study.Summary;
import org.sonde.engine.text.Json;
import org.sonde.engine.text.TextFiles;
import org.sonde.engine.text.Words;
import org.sonde.engine.workflow.Workflow;

/** Runs the studies of a comparison that its folder does not hold yet, several at a time. */
public final class ComparisonRunner {
  private static final String OUTCOME = "measured.json";

  private final Engine engine;
  private final Comparison comparison;
  private final Path folder;
  private final Observer observer;
  private final Set<Session> sessions = ConcurrentHashMap.newKeySet();
  private final AtomicInteger ended = new AtomicInteger();
  private final AtomicInteger reused = new AtomicInteger();
  private volatile boolean interrupted;

  /** The observer gets a notice for each study that ends, from any thread. */
  public ComparisonRunner(Engine engine, Comparison comparison, Path folder, Observer observer) {
    this.engine = engine;
    this.comparison = comparison;
    this.folder = folder;
    this.observer = observer;
  }

  /** Runs them all. A study that fails is part of the results. */
  public Results run(int jobs) throws InterruptedException {
    if (Files.exists(folder.resolve(Journal.FILE))) {
      throw new BadInputException(
          folder + " holds a study; give the comparison another folder with --out");
    }
    try {
      TextFiles.makeFolder(folder);
    } catch (IOException e) {
      throw new BadInputException(
          "cannot make the comparison's folder: " + Words.reason(e) + "; give another with --out",
          e);
    }
    ExecutorService pool = Executors.newFixedThreadPool(jobs);
    try (StudyLock lock = StudyLock.tryAcquire(folder).orElseThrow(() -> StudyLock.busy(folder))) {
      List<ProblemResults> problemResults = runAll(pool);
      if (reused.get() > 0) {
        observer.notice(
            reused + " of " + comparison.studies() + " studies were already in " + folder);
      }
      Results results = new Results(comparison, problemResults);
      results.save(folder);
      return results;
    } finally {
      interrupted = true;
      pool.shutdown();
    }
  }

  /** Asks the studies under way to stop, from another thread, before the process exits. */
  public void interrupt(Duration timeout) throws InterruptedException {
    interrupted = true;
    for (Session session : sessions) {
      session.interrupt(timeout);
    }
  }

  /** All the studies are queued before any is waited for, so that the pool stays full. */
  private List<ProblemResults> runAll(ExecutorService pool) throws InterruptedException {
    List<ComparedProblem> comparedProblems = comparison.comparedProblems();
    List<Future<Truth>> truths =
        comparedProblems.stream().map(compared -> pool.submit(() -> truth(compared))).toList();
    Deque<Future<Outcome>> queued = new ArrayDeque<>();
    for (int c = 0; c < comparedProblems.size(); c++) {
      ComparedProblem compared = comparedProblems.get(c);
      Truth truth = await(truths.get(c));
      for (long seed : comparison.seeds()) {
        for (String variant : compared.variants().keySet()) {
          queued.add(pool.submit(() -> outcome(compared, truth, variant, seed)));
        }
      }
    }
    List<ProblemResults> problemResults = new ArrayList<>();
    for (ComparedProblem compared : comparedProblems) {
      Map<String, List<Outcome>> byVariant = new LinkedHashMap<>();
      for (int s = 0; s < comparison.seeds().size(); s++) {
        for (String variant : compared.variants().keySet()) {
          byVariant.computeIfAbsent(variant, key -> new ArrayList<>()).add(await(queued.remove()));
        }
      }
      problemResults.add(new ProblemResults(compared, byVariant));
    }
    return problemResults;
  }

  private Truth truth(ComparedProblem compared) throws InterruptedException {
    Truth truth =
        Truth.of(compared, new Layout(folder).problem(compared), observer, () -> interrupted);
    if (truth.noisy()) {
      observer.notice(
          "the true values of "
              + Words.quote(compared.name())
              + " are noisy, and their noise counts as error; switch it off under 'truth' if you can");
    }
    return truth;
  }

  private Outcome outcome(ComparedProblem compared, Truth truth, String variant, long seed)
      throws InterruptedException {
    if (interrupted) {
      throw new InterruptedException();
    }
    WorkflowSource source = Objects.requireNonNull(compared.variants().get(variant));
    Workflow workflow = source.with("name", "study").with("seed", seed).workflow();
    Path study = new Layout(folder).study(compared, variant, workflow);
    List<Object> judgedBy =
        new ArrayList<>(
            List.of(truth.values(), compared.output(), compared.costs(), compared.figures()));
    if (compared.goal().hasFront()) {
      judgedBy.add(Finding.plain(compared.goal()));
    }
    String key =
        compared.rerunsBest(workflow)
            ? FreshRuns.digest(judgedBy, compared.truth().simulation())
            : Json.digest(judgedBy);
    Optional<Outcome> known = Outcome.read(study.resolve(OUTCOME), key);
    if (known.isPresent()) {
      reused.incrementAndGet();
      ended.incrementAndGet();
      return known.get();
    }
    Outcome outcome;
    try {
      outcome =
          new Measurement(
                  compared,
                  truth,
                  workflow,
                  finish(workflow, study),
                  waitsOf(study),
                  () -> interrupted)
              .take(engine);
      outcome.write(study.resolve(OUTCOME), key);
    } catch (RuntimeException | OutOfMemoryError e) {
      outcome = Outcome.failed(Words.reason(e));
    }
    observer.notice(
        String.format(
            Locale.ROOT,
            "[%d/%d] %s, %s, seed %d: %s",
            ended.incrementAndGet(),
            comparison.studies(),
            compared.name(),
            variant,
            seed,
            ResultsText.of(outcome)));
    return outcome;
  }

  /** Of all that a study says, only why it waits is passed on. */
  private Observer waitsOf(Path study) {
    return new Observer() {
      @Override
      public void waiting(String message) {
        observer.waiting(study + ": " + message);
      }
    };
  }

  private Summary finish(Workflow workflow, Path study) throws InterruptedException {
    Session session = Session.openFor(workflow, study, waitsOf(study));
    sessions.add(session);
    try (session) {
      Summary summary = session.run(workflow, engine.worker());
      if (interrupted) {
        throw new InterruptedException();
      } else if (summary.status() != Status.DONE) {
        throw new EngineFault("the study in " + study + " is " + summary.status());
      }
      return summary;
    } finally {
      sessions.remove(session);
    }
  }

  private static <T> T await(Future<T> work) throws InterruptedException {
    try {
      return work.get();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof InterruptedException stopped) {
        throw stopped;
      }
      throw e.getCause() instanceof RuntimeException known
          ? known
          : new EngineFault(Words.reason(Objects.requireNonNullElse(e.getCause(), e)), e);
    }
  }
}
