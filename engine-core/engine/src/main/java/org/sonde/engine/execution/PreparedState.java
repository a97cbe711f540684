package org.sonde.engine.execution;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.sonde.api.simulation.PreparedFiles;
import org.sonde.engine.plugin.EngineFault;
import org.sonde.engine.text.Json;
import org.sonde.engine.text.TextFiles;
import org.sonde.engine.text.Tree;
import org.sonde.engine.text.Words;

/**
 * The length, checksum and time of each file that a run's folder started with.
 *
 * <p>Only its time shows that a file was written again with the same content. So each is dated back
 * by the same span, which keeps their order for {@code make}, and any later write then changes it,
 * however coarse the file system's times or wrong a node's clock. Copying a study may lose the
 * times. The record is dated too, so that this shows, and the files found rewritten are noted.
 */
final class PreparedState implements PreparedFiles {
  private static final String RECORD = ".sonde/prepared";
  private static final String REWRITTEN = ".sonde/rewritten";

  /**
   * How far prepared files are dated back. It is no multiple of 15 minutes, so that a clock in the
   * wrong time zone cannot give a rewritten file the same time.
   */
  private static final long BACKDATED_SECONDS = 1300;

  /** Some archives and file systems keep times only to two seconds. */
  private static final long ROUNDING_MILLIS = 2000;

  private final Path folder;
  private final Tree files;
  private final Set<String> rewritten = new LinkedHashSet<>();
  private final boolean timesKept;

  private PreparedState(Path folder, Tree record) throws IOException {
    this.folder = folder.toRealPath();
    files = record.tree("files");
    timesKept = hasTime(folder.resolve(RECORD), record.wholeNumber("time"));
    read(folder.resolve(REWRITTEN)).ifPresent(noted -> rewritten.addAll(noted.texts("files")));
  }

  /** Records a folder that has just been prepared. */
  static void record(Path folder) throws IOException {
    Tree files = new Tree();
    try (Stream<Path> tree = Files.walk(folder)) {
      for (Path file : tree.filter(Files::isRegularFile).toList()) {
        // A link's time is also that of a file elsewhere, which is not ours to change.
        if (!Files.isSymbolicLink(file) && hardLinks(file) == 1) {
          backdate(file, Files.getLastModifiedTime(file));
        }
        files.with(
            folder.relativize(file).toString(),
            new Tree()
                .with("bytes", Files.size(file))
                .with("crc", checksum(file, Files.size(file)))
                .with("time", Files.getLastModifiedTime(file).toMillis()));
      }
    }
    FileTime now = FileTime.fromMillis(System.currentTimeMillis());
    Tree record = new Tree().with("time", earlier(now).toMillis()).with("files", files);
    TextFiles.replace(folder.resolve(RECORD), Json.line(record));
    backdate(folder.resolve(RECORD), now);
  }

  /** Empty for a run that release 0.1.0 prepared. */
  static Optional<PreparedState> of(Path folder) {
    try {
      Optional<Tree> record = read(folder.resolve(RECORD));
      return record.isEmpty()
          ? Optional.empty()
          : Optional.of(new PreparedState(folder, record.get()));
    } catch (IOException e) {
      throw unreadable(folder.resolve(RECORD), e);
    }
  }

  @Override
  public boolean untouched(Path file) {
    try {
      Optional<String> name = nameOf(file);
      return name.isPresent()
          && !isRewritten(name.get())
          && Files.size(file) == files.tree(name.get()).wholeNumber("bytes")
          && startsAsPrepared(name.get());
    } catch (IOException e) {
      // The simulator meets the same fault when it reads the file.
      return false;
    }
  }

  @Override
  public long bytesBeforeAppended(Path file) {
    try {
      Optional<String> name = nameOf(file);
      long bytes = name.map(known -> files.tree(known).wholeNumber("bytes")).orElse(0L);
      return bytes > 0 && Files.size(file) > bytes && startsAsPrepared(name.orElseThrow())
          ? bytes
          : 0;
    } catch (IOException e) {
      return 0;
    }
  }

  /** The untouched files, relative to the folder. */
  List<String> untouched() {
    return files.entries().keySet().stream()
        .filter(name -> untouched(folder.resolve(name)))
        .toList();
  }

  /** Notes which files were rewritten, while their times still show it. */
  void noteRewritten() {
    List<String> found = files.entries().keySet().stream().filter(this::isRewritten).toList();
    if (rewritten.addAll(found)) {
      try {
        TextFiles.replace(
            folder.resolve(REWRITTEN),
            Json.line(new Tree().with("files", new ArrayList<>(rewritten))));
      } catch (IOException e) {
        // The result stands without the note, which only a copy of the study would need.
      }
    }
  }

  /** The prepared file that a path leads to, through any links. */
  private Optional<String> nameOf(Path file) throws IOException {
    Path unresolved = file.resolveSibling(".").toRealPath().resolve(file.getFileName());
    return Stream.of(file.toRealPath(), unresolved)
        .map(path -> folder.relativize(path).toString())
        .filter(files::has)
        .findFirst();
  }

  private boolean isRewritten(String name) {
    try {
      return rewritten.contains(name)
          || (timesKept && !hasTime(folder.resolve(name), files.tree(name).wholeNumber("time")));
    } catch (IOException gone) {
      return false;
    }
  }

  private boolean startsAsPrepared(String name) throws IOException {
    Tree prepared = files.tree(name);
    return checksum(folder.resolve(name), prepared.wholeNumber("bytes"))
        == prepared.wholeNumber("crc");
  }

  private static boolean hasTime(Path file, long millis) throws IOException {
    return Math.abs(Files.getLastModifiedTime(file).toMillis() - millis) <= ROUNDING_MILLIS;
  }

  private static FileTime earlier(FileTime time) {
    return FileTime.from(
        time.to(TimeUnit.NANOSECONDS) - TimeUnit.SECONDS.toNanos(BACKDATED_SECONDS),
        TimeUnit.NANOSECONDS);
  }

  private static void backdate(Path file, FileTime from) {
    try {
      Files.setLastModifiedTime(file, earlier(from));
    } catch (IOException e) {
      // Where times cannot be set, the content alone decides.
    }
  }

  private static int hardLinks(Path file) throws IOException {
    return (Integer) Files.getAttribute(file, "unix:nlink", LinkOption.NOFOLLOW_LINKS);
  }

  private static long checksum(Path file, long bytes) throws IOException {
    CRC32C crc = new CRC32C();
    byte[] block = new byte[(int) Math.min(bytes, 1 << 16)];
    try (InputStream in = Files.newInputStream(file)) {
      for (long left = bytes; left > 0; left -= block.length) {
        crc.update(block, 0, in.readNBytes(block, 0, (int) Math.min(left, block.length)));
      }
    }
    return crc.getValue();
  }

  private static Optional<Tree> read(Path file) throws IOException {
    try {
      return Optional.of(Json.read(Files.readAllBytes(file)));
    } catch (NoSuchFileException | IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  private static EngineFault unreadable(Path file, IOException cause) {
    return new EngineFault("cannot read " + file + ": " + Words.reason(cause), cause);
  }
}
