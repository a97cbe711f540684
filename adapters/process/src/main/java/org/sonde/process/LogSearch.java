package org.sonde.process;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.IntStream;
import org.sonde.api.BadInputException;
import org.sonde.api.Readings;
import org.sonde.api.Setup;
import org.sonde.api.simulation.RunFailure;

/** Finds a regular expression in a file of any size, through a window of fixed size. */
final class LogSearch {
  private static final int WINDOW = 1 << 20;

  /** Windows overlap by the longest match that is sure to be found. */
  private static final int OVERLAP = 1 << 16;

  /** A search that looks at each character this often is backtracking without end. */
  private static final long MOST_LOOKS = 1000L * WINDOW;

  private final Pattern pattern;
  private final Readings readings;

  LogSearch(String regex, String option, Readings readings, Setup setup) {
    this.readings = readings;
    this.pattern = compile(regex, option, setup);
  }

  /** The text of the first match. */
  Optional<String> first(Path file) throws RunFailure {
    List<String> found = new ArrayList<>();
    scan(file, match -> !found.add(match.group()));
    return found.stream().findFirst();
  }

  /** Passes on each match's first group that took part in it, or else the whole match. */
  void captures(Path file, Consumer<String> texts) throws RunFailure {
    scan(
        file,
        match -> {
          texts.accept(
              IntStream.rangeClosed(1, match.groupCount())
                  .mapToObj(match::group)
                  .filter(Objects::nonNull)
                  .findFirst()
                  .orElseGet(match::group));
          return true;
        });
  }

  private void scan(Path file, Predicate<Matcher> goOn) throws RunFailure {
    try (Reader text = readings.text(file)) {
      char[] buffer = new char[(int) Math.min(WINDOW, Files.size(file) + 1)];
      int filled = 0;
      for (int from = 0; ; ) {
        for (int count;
            filled < buffer.length
                && (count = text.read(buffer, filled, buffer.length - filled)) > 0; ) {
          filled += count;
        }
        boolean last = filled < WINDOW;
        int settled = last ? filled : filled - OVERLAP;
        Matcher match =
            pattern
                .matcher(new Window(buffer, filled))
                .region(from, filled)
                .useTransparentBounds(true)
                .useAnchoringBounds(false);
        while (match.find() && (last || match.start() < settled)) {
          if (!goOn.test(match)) {
            return;
          }
          from = match.end();
        }
        if (last) {
          return;
        }
        // One character more is kept, so that ^ and \b still see what came before.
        System.arraycopy(buffer, settled - 1, buffer, 0, OVERLAP + 1);
        from = Math.max(from, settled) - settled + 1;
        filled = OVERLAP + 1;
      }
    } catch (IOException | BadInputException e) {
      throw new RunFailure(String.valueOf(e.getMessage()), e);
    } catch (StackOverflowError e) {
      throw new RunFailure(tooSlow(), e);
    }
  }

  private String tooSlow() {
    return "the pattern '"
        + pattern
        + "' backtracks too much on this output; start it with fixed text";
  }

  private static Pattern compile(String regex, String option, Setup setup) {
    try {
      return Pattern.compile(regex.replace("(?P<", "(?<"), Pattern.MULTILINE);
    } catch (PatternSyntaxException e) {
      setup.reject(
          option,
          "not a regular expression: "
              + e.getDescription()
              + " near character "
              + (e.getIndex() + 1));
      return Pattern.compile("");
    }
  }

  private final class Window implements CharSequence {
    private final char[] characters;
    private final int length;
    private long looks;

    Window(char[] characters, int length) {
      this.characters = characters;
      this.length = length;
    }

    @Override
    public int length() {
      return length;
    }

    @Override
    public char charAt(int index) {
      if (++looks > MOST_LOOKS) {
        throw new BadInputException(tooSlow());
      }
      return characters[index];
    }

    @Override
    public CharSequence subSequence(int start, int end) {
      return new String(characters, start, end - start);
    }

    @Override
    public String toString() {
      return new String(characters, 0, length);
    }
  }
}
