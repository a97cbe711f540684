package org.sonde.engine.journal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.sonde.api.BadInputException;
import org.sonde.engine.plugin.EngineFault;
import org.sonde.engine.text.TextFiles;
import org.sonde.engine.text.Words;

/**
 * Keeps a second engine out of a study. It uses the file system's lock, which a crash releases, and
 * where there is none, the exclusive creation of the file that names the owner.
 */
public final class StudyLock implements AutoCloseable {
  /** Closing any handle on a file drops this process's lock on it, so it is never opened twice. */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  /** Locks a file, or returns null if another process has. */
  interface Locker {
    @Nullable FileLock tryLock(FileChannel channel) throws IOException;
  }

  private final Path study;
  private final FileChannel channel;
  private final Timer heartbeat = new Timer("sonde-owner", true);

  private StudyLock(Path study, FileChannel channel, Duration period) {
    this.study = study;
    this.channel = channel;
    heartbeat.schedule(
        new TimerTask() {
          @Override
          public void run() {
            beat();
          }
        },
        period.toMillis(),
        period.toMillis());
  }

  /** Takes the lock; empty if another engine has it. */
  public static Optional<StudyLock> tryAcquire(Path study) {
    return tryAcquire(study, FileChannel::tryLock, Owner.HEARTBEAT);
  }

  /** The error for a study that another engine holds. */
  public static BadInputException busy(Path study) {
    return new BadInputException(
        study
            + ": this study is already running, locked by "
            + Owner.of(study).map(Owner::toString).orElse("another process")
            + ". Wait for it or stop it. If it is gone and this persists, delete "
            + study.resolve(Owner.FILE)
            + ".");
  }

  static Optional<StudyLock> tryAcquire(Path study, Locker locker, Duration period) {
    try {
      Path real = study.toRealPath();
      if (!HELD.add(real)) {
        return Optional.empty();
      }
      FileChannel channel = null;
      boolean taken = false;
      try {
        channel =
            FileChannel.open(
                real.resolve(".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        taken = claim(real, channel, locker);
        return taken ? Optional.of(new StudyLock(real, channel, period)) : Optional.empty();
      } finally {
        if (!taken) {
          release(real, channel);
        }
      }
    } catch (IOException e) {
      throw new EngineFault(
          "cannot write in "
              + study
              + ": "
              + Words.reason(e)
              + ". 'status' and 'predict' work without writing.",
          e);
    }
  }

  @Override
  public synchronized void close() {
    heartbeat.cancel();
    try {
      try {
        Files.deleteIfExists(study.resolve(Owner.FILE));
      } finally {
        release(study, channel);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private synchronized void beat() {
    try {
      if (channel.isOpen() && Owner.of(study).filter(Owner::isSelf).isPresent()) {
        TextFiles.replace(study.resolve(Owner.FILE), Owner.describeSelf(study));
      }
    } catch (IOException e) {
      // Only 'status' on another host misses it, and the next one may succeed.
    }
  }

  private static void release(Path study, @Nullable FileChannel channel) throws IOException {
    try {
      if (channel != null) {
        channel.close();
      }
    } finally {
      HELD.remove(study);
    }
  }

  private static boolean claim(Path study, FileChannel channel, Locker locker) throws IOException {
    try {
      if (locker.tryLock(channel) == null) {
        return false;
      }
    } catch (IOException noLocksHere) {
      if (Owner.of(study).isPresent()) {
        return false;
      }
    }
    Path file = study.resolve(Owner.FILE);
    Files.deleteIfExists(file);
    try {
      Files.writeString(file, Owner.describeSelf(study), StandardOpenOption.CREATE_NEW);
      return true;
    } catch (FileAlreadyExistsException e) {
      return false;
    }
  }
}
