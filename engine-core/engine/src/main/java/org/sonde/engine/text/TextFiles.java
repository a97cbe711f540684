package org.sonde.engine.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.BufferedReader;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.sonde.api.BadInputException;

/** Opens text in whatever encoding it was saved, and replaces files atomically. */
public final class TextFiles {
  private static final int SAMPLE_BYTES = 1 << 16;

  private static final String LEGACY = "windows-1252";

  private TextFiles() {}

  /** See {@link org.sonde.api.Readings#text}. */
  public static BufferedReader open(Path file) {
    if (!Files.exists(file) || Files.isDirectory(file)) {
      throw new BadInputException(
          file + (Files.exists(file) ? ": this is a folder, not a file" : ": no such file"));
    }
    try {
      // Unlike a channel, this stream also reads pipes such as /dev/stdin.
      InputStream bytes = new BufferedInputStream(new FileInputStream(file.toFile()));
      bytes.mark(SAMPLE_BYTES);
      byte[] sample = bytes.readNBytes(SAMPLE_BYTES);
      bytes.reset();
      if (starts(sample, 'P', 'K', 3, 4)
          || starts(sample, 0xD0, 0xCF, 0x11)
          || starts(sample, 0x1F, 0x8B)) {
        bytes.close();
        throw new BadInputException(
            file + ": this is a workbook or an archive; save it as plain text or CSV");
      }
      BufferedReader text = new BufferedReader(new InputStreamReader(bytes, charset(sample)));
      do {
        text.mark(1);
      } while (text.read() == 0xFEFF);
      text.reset();
      return text;
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  /** Whether a file is in no Unicode encoding, so that {@link #open} has to guess its code page. */
  public static boolean isLegacy(Path file) {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    try (InputStream bytes = Files.newInputStream(file)) {
      return charset(bytes.readNBytes(SAMPLE_BYTES)).name().equals(LEGACY);
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  /** The error for a user's file that cannot be read. */
  public static BadInputException unreadable(Path file, IOException cause) {
    return new BadInputException(file + ": cannot read it: " + Words.reason(cause), cause);
  }

  /**
   * Replaces the file so that a reader, or a crash, sees either all the old text or all the new.
   */
  public static void replace(Path file, String text) throws IOException {
    replace(file, parts -> parts.accept(text));
  }

  /** The same with a text that is handed over in parts, and so is never whole in memory. */
  public static void replace(Path file, Consumer<Consumer<String>> text) throws IOException {
    Path draft = file.resolveSibling("." + file.getFileName() + ".new");
    try {
      try (FileOutputStream out = new FileOutputStream(draft.toFile())) {
        OutputStream buffer = new BufferedOutputStream(out, 1 << 16);
        text.accept(
            part -> {
              try {
                buffer.write(part.getBytes(UTF_8));
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            });
        buffer.flush();
        out.getFD().sync();
      } catch (UncheckedIOException e) {
        throw Objects.requireNonNull(e.getCause());
      }
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** Makes a folder with its parents. A link to a folder counts as one. */
  public static void makeFolder(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
  }

  /** A file's name without its ending. */
  public static String stem(Path file) {
    return String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
  }

  /** A text that ships beside a class; empty if there is none of that name. */
  public static Optional<String> resource(Class<?> owner, String name) {
    try (InputStream in = owner.getResourceAsStream(name)) {
      return in == null ? Optional.empty() : Optional.of(new String(in.readAllBytes(), UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Charset charset(byte[] sample) {
    if (starts(sample, 0xFF, 0xFE, 0, 0)) {
      return Charset.forName("UTF-32LE");
    } else if (starts(sample, 0, 0, 0xFE, 0xFF)) {
      return Charset.forName("UTF-32BE");
    }
    int[] zeros = new int[2];
    for (int i = 0; i < sample.length; i++) {
      zeros[i % 2] += sample[i] == 0 ? 1 : 0;
    }
    if (starts(sample, 0xFF, 0xFE) || zeros[1] > sample.length / 4) {
      return UTF_16LE;
    } else if (starts(sample, 0xFE, 0xFF) || zeros[0] > sample.length / 4) {
      return UTF_16BE;
    }
    CharBuffer decoded = CharBuffer.allocate(sample.length);
    boolean legacy = UTF_8.newDecoder().decode(ByteBuffer.wrap(sample), decoded, false).isError();
    return legacy && !starts(sample, 0xEF, 0xBB, 0xBF) ? Charset.forName(LEGACY) : UTF_8;
  }

  private static boolean starts(byte[] sample, int... mark) {
    return sample.length >= mark.length
        && IntStream.range(0, mark.length).allMatch(i -> (sample[i] & 0xFF) == mark[i]);
  }
}
