package org.sonde.engine.emulator;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Keeps the emulator that was loaded last, until its file is replaced. */
public final class LastEmulator {
  private List<Object> version = List.of();
  private @Nullable Emulator emulator;

  /** The kept emulator if it is still that of the file, and else a newly loaded one. */
  public synchronized Emulator get(Path file, Supplier<Emulator> load) {
    List<Object> current;
    try {
      current = List.of(file, Files.readAttributes(file, "fileKey,lastModifiedTime,size"));
    } catch (IOException e) {
      return load.get();
    }
    if (emulator == null || !current.equals(version) || !Files.isRegularFile(file)) {
      // Two large ones may not fit in memory together.
      emulator = null;
      emulator = load.get();
      version = current;
    }
    return emulator;
  }
}
