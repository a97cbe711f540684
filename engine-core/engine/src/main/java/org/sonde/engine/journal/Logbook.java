package org.sonde.engine.journal;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.sonde.engine.text.Json;
import org.sonde.engine.text.Tree;

/**
 * A study open for writing: every change goes to the journal first and the ledger second. One
 * thread changes the ledger; others may read it while they hold this object's monitor.
 */
public final class Logbook implements AutoCloseable {
  private final Path path;
  private final Ledger ledger = new Ledger();
  private final Journal.Extent sound;
  private final long openedAt = System.nanoTime();
  private final double elapsedBefore;
  private final double engineBefore;
  private final Deque<Tree> unapplied = new ArrayDeque<>();
  private @Nullable Journal journal;
  private long waitedNanos;

  /** Replays the journal. The file is not touched until something is recorded. */
  public Logbook(Path study) {
    path = study.resolve(Journal.FILE);
    sound = Journal.read(path, ledger::apply);
    elapsedBefore = ledger.elapsedSeconds();
    engineBefore = ledger.engineSeconds();
  }

  /** The study's folder. */
  public Path folder() {
    return path.resolveSibling("");
  }

  public Ledger ledger() {
    return ledger;
  }

  /** The number of a last line that a crash left incomplete. */
  public OptionalLong tornLine() {
    return sound.torn() ? OptionalLong.of(sound.lines() + 1) : OptionalLong.empty();
  }

  /** How long engines have held the study, up to now. */
  public double elapsedSeconds() {
    return elapsedBefore + (System.nanoTime() - openedAt) / 1e9;
  }

  /** Counts time spent waiting for runs, which is not the engine's own. */
  public synchronized void waited(long nanos) {
    waitedNanos += nanos;
  }

  /** Records an event that can be made again if a power cut loses it. */
  public synchronized void record(Tree event) {
    ledger.apply(write(event, false));
  }

  /** Records a warning, unless the study already has it. */
  public synchronized void warn(String warning) {
    if (!ledger.hasWarned(warning)) {
      record(Events.warned(warning));
    }
  }

  /** Sets an entry of the summary, unless it has this value already. */
  public synchronized void publish(String key, Object value) {
    Object before = ledger.published().entries().get(key);
    if (before == null || !Json.line(before).equals(Json.line(value))) {
      record(Events.published(key, value));
    }
  }

  /** Records an event and waits until it is on the disk. */
  public synchronized void commit(Tree event) {
    ledger.apply(write(event, true));
  }

  /** Commits an event from any thread. The ledger shows it after {@link #catchUp}. */
  public synchronized void commitAhead(Tree event) {
    unapplied.add(write(event, true));
  }

  public synchronized void catchUp() {
    while (!unapplied.isEmpty()) {
      ledger.apply(unapplied.remove());
    }
  }

  @Override
  public synchronized void close() {
    if (journal != null) {
      journal.close();
    }
  }

  /** Returns the event as a replay would see it. */
  private Tree write(Tree event, boolean durable) {
    double elapsed = elapsedSeconds();
    double engine = engineBefore + elapsed - elapsedBefore - waitedNanos / 1e9;
    double[] clock = {Math.rint(elapsed * 1e4) / 1e4, Math.rint(engine * 1e4) / 1e4};
    if (journal == null) {
      journal = new Journal(path, sound);
      if (sound.lines() == 0) {
        journal.append(Events.header().with("clock", clock), false);
      }
    }
    journal.append(event.with("clock", clock), durable);
    return Json.read(Json.line(event).getBytes(StandardCharsets.UTF_8));
  }
}
