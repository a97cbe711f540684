package org.sonde.engine.table;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sonde.api.BadInputException;
import org.sonde.engine.text.TextFiles;

/** A file's lines, of bounded length, with a look at those to come. */
final class Lines implements AutoCloseable {
  static final int LONGEST = 1 << 20;

  private final Path file;
  private final BufferedReader text;
  private final Deque<String> ahead = new ArrayDeque<>();
  private final char[] buffer = new char[8192];
  private int position;
  private int filled;
  private boolean afterReturn;
  private long number;

  Lines(Path file) {
    this.file = file;
    this.text = TextFiles.open(file);
  }

  /** The number of the line last taken, from 1. */
  long number() {
    return number;
  }

  /** Up to so many of the next lines, without taking them. */
  List<String> peek(int count) {
    long size = 0;
    for (String line; ahead.size() < count && size < 4 * LONGEST && (line = read()) != null; ) {
      ahead.add(line);
      size += line.length();
    }
    return ahead.stream().limit(count).toList();
  }

  @Nullable String take() {
    String line = ahead.isEmpty() ? read() : ahead.remove();
    number++;
    return line;
  }

  private @Nullable String read() {
    StringBuilder line = new StringBuilder();
    while (position < filled || fill()) {
      char c = buffer[position++];
      boolean secondHalf = afterReturn && c == '\n';
      afterReturn = c == '\r';
      if (c != '\n' && c != '\r') {
        line.append(c);
      } else if (!secondHalf) {
        return line.toString();
      }
      if (line.length() > LONGEST) {
        throw new BadInputException(
            file
                + ":"
                + (number + ahead.size() + 1)
                + ": a line may have at most "
                + LONGEST
                + " characters");
      }
    }
    return line.isEmpty() ? null : line.toString();
  }

  private boolean fill() {
    try {
      position = 0;
      filled = text.read(buffer);
      return filled > 0;
    } catch (IOException e) {
      throw TextFiles.unreadable(file, e);
    }
  }

  @Override
  public void close() {
    try {
      text.close();
    } catch (IOException e) {
      throw TextFiles.unreadable(file, e);
    }
  }
}
