package org.sonde.engine.journal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.sonde.api.BadInputException;
import org.sonde.engine.plugin.EngineFault;
import org.sonde.engine.text.Json;
import org.sonde.engine.text.TextFiles;
import org.sonde.engine.text.Tree;

/**
 * One JSON object a line. Each ends with its line number and the CRC-32 of all before that
 * checksum.
 */
public final class Journal implements AutoCloseable {
  public static final String FILE = "journal.jsonl";

  private static final String CHECKSUM = ",\"crc\":\"";
  private static final int SEAL_LENGTH = CHECKSUM.length() + 8 + 2;

  /**
   * How much of a file is sound.
   *
   * @param bytes up to the end of the last sound line, without its line break
   * @param size all the bytes that were read
   * @param torn whether a last line is incomplete
   */
  public record Extent(long lines, long bytes, long size, boolean torn) {}

  private final Path path;
  // Not a FileChannel, which an interrupt would close.
  private final RandomAccessFile file;
  private long lines;
  private long end;

  /**
   * Opens the file for appending, and drops whatever follows its sound part, but never what was not
   * read.
   */
  Journal(Path path, Extent sound) {
    this.path = path;
    this.lines = sound.lines();
    try {
      file = new RandomAccessFile(path.toFile(), "rw");
      if (file.length() != sound.size()) {
        file.close();
        throw changed();
      }
      file.seek(sound.bytes());
      if (lines > 0) {
        file.write('\n');
      } else {
        syncFolder(path);
      }
      end = file.getFilePointer();
      file.setLength(end);
    } catch (IOException e) {
      throw EngineFault.unwritable(path, e);
    }
  }

  /**
   * Passes on each sound event. Only the last line may be damaged, as a crash leaves it.
   *
   * @throws BadInputException naming any other damaged line
   */
  public static Extent read(Path path, Consumer<Tree> events) {
    if (!Files.exists(path)) {
      return new Extent(0, 0, 0, false);
    }
    try (InputStream in = new BufferedInputStream(new FileInputStream(path.toFile()), 1 << 16)) {
      long count = 0;
      long soundEnd = 0;
      long offset = 0;
      boolean torn = false;
      for (byte[] raw = nextLine(in); raw.length > 0; raw = nextLine(in)) {
        offset += raw.length;
        String line = new String(raw, ISO_8859_1).stripTrailing();
        if (line.isEmpty()) {
          continue;
        }
        if (torn) {
          throw damaged(path, count + 1, "its checksum is wrong");
        } else if (isSealed(line)) {
          deliver(path, ++count, raw, events);
          soundEnd = offset - raw.length + line.length();
        } else if (line.indexOf(CHECKSUM) != line.lastIndexOf(CHECKSUM)) {
          throw damaged(path, count + 1, "it runs into the next line");
        } else {
          torn = true;
          // A line still being written ends the read, or its second half would pass for another
          // line.
          if (raw[raw.length - 1] != '\n') {
            break;
          }
        }
      }
      return new Extent(count, soundEnd, offset, torn);
    } catch (IOException e) {
      throw TextFiles.unreadable(path, e);
    }
  }

  /** Appends an event, and waits for the disk if it must outlast a power cut. */
  synchronized void append(Tree event, boolean durable) {
    String json = Json.line(event.with("line", lines + 1));
    String body = json.substring(0, json.length() - 1);
    byte[] line = (body + seal(body.getBytes(UTF_8)) + "\n").getBytes(UTF_8);
    try {
      dropFragment();
      if (file.length() != end) {
        throw changed();
      }
      file.write(line);
      if (durable) {
        file.getFD().sync();
      }
      end += line.length;
      lines++;
    } catch (IOException e) {
      throw EngineFault.unwritable(path, e);
    }
  }

  @Override
  public synchronized void close() {
    try (file) {
      dropFragment();
    } catch (IOException e) {
      throw EngineFault.unwritable(path, e);
    }
  }

  /** Removes what a write that failed half way left, and nothing that another engine wrote. */
  private void dropFragment() throws IOException {
    if (file.getFilePointer() != end) {
      file.setLength(end);
    }
  }

  private static IOException changed() {
    return new IOException("it has changed since it was read, so another engine may be running");
  }

  private static void deliver(Path path, long number, byte[] line, Consumer<Tree> events) {
    try {
      Tree event = Json.read(line);
      if (event.integer("line") != number) {
        throw new IllegalArgumentException(
            "it was written as line "
                + event.integer("line")
                + ", so lines are missing or repeated");
      }
      events.accept(event);
    } catch (IllegalArgumentException e) {
      throw damaged(path, number, String.valueOf(e.getMessage()));
    }
  }

  private static boolean isSealed(String line) {
    int bodyEnd = line.length() - SEAL_LENGTH;
    return bodyEnd > 0 && line.endsWith(seal(line.substring(0, bodyEnd).getBytes(ISO_8859_1)));
  }

  private static String seal(byte[] body) {
    return CHECKSUM + Json.checksum(body) + "\"}";
  }

  private static byte[] nextLine(InputStream in) throws IOException {
    ByteArrayOutputStream line = new ByteArrayOutputStream(256);
    byte[] chunk = new byte[256];
    while (true) {
      in.mark(chunk.length);
      int filled = in.read(chunk);
      for (int i = 0; i < filled; i++) {
        if (chunk[i] == '\n') {
          in.reset();
          in.skipNBytes(i + 1L);
          line.write(chunk, 0, i + 1);
          return line.toByteArray();
        }
      }
      if (filled < 0) {
        return line.toByteArray();
      }
      line.write(chunk, 0, filled);
    }
  }

  private static void syncFolder(Path file) {
    try (FileChannel folder = FileChannel.open(file.toAbsolutePath().getParent())) {
      folder.force(true);
    } catch (IOException e) {
      // Some network file systems cannot sync a folder, and need not.
    }
  }

  private static BadInputException damaged(Path path, long line, String why) {
    return new BadInputException(
        path
            + ": line "
            + line
            + " is damaged: "
            + why
            + ". Nothing was changed. Restore the journal from a backup, or start a new study with this one's runs.csv as 'data'.");
  }
}
