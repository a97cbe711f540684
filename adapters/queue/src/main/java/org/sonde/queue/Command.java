package org.sonde.queue;

import java.io.File;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonde.api.Setup;
import org.sonde.api.Spelling;

/** One of the user's commands, with placeholders whose values always stay text. */
record Command(List<String> words) {
  static final String SCRIPT = "script";
  static final String JOB = "job";
  static final String NAME = "name";

  private static final Pattern PLACEHOLDER = Pattern.compile("\\{\\{\\s*+([\\w-]++)\\s*+\\}\\}");
  private static final String SHELL = "(.*/)?(ba|da|k|z)?sh";

  /** Reports what cannot work. The command must use the placeholder {@code needed}. */
  static Command checked(List<String> written, String option, String needed, Setup setup) {
    if (written.isEmpty() || written.get(0).isBlank()) {
      setup.reject(option, "it must start with a program, as in [qsub, \"{{script}}\"]");
      return new Command(written);
    }
    List<String> allowed = List.of(needed, NAME);
    List<String> used = written.stream().flatMap(Command::placeholders).distinct().toList();
    for (String name : used) {
      if (!allowed.contains(name)) {
        setup.reject(
            option, "{{" + name + "}} has no value here; " + Spelling.suggest(name, allowed));
      }
    }
    if (!used.contains(needed)) {
      setup.reject(option, "it never uses {{" + needed + "}}; add the word \"{{" + needed + "}}\"");
    }
    List<String> words = new ArrayList<>(written);
    // The commands run in a job's folder, so a program or its script is first sought here.
    for (int i = 0; i < Math.min(2, words.size()); i++) {
      File beside = new File(setup.folder().toFile(), words.get(i));
      if (words.get(i).matches(i == 0 ? ".*/.*" : ".*[./].*")
          && !words.get(i).startsWith("/")
          && beside.isFile()) {
        words.set(i, beside.getAbsolutePath());
      }
    }
    String program = words.get(0);
    if (words.stream().anyMatch(word -> word.contains("\0"))) {
      setup.reject(option, "a command cannot hold the character \\0; remove it");
    } else if (placeholders(program).findAny().isPresent()) {
      setup.reject(
          option,
          "it must be a list of words that starts with a program, as in [qsub, \"{{script}}\"]");
    } else if (!isInstalled(program)) {
      // A workflow is often checked on another machine than the one that runs it.
      setup.warn(
          option, "there is no program " + program + " here; run the study where there is one");
    }
    return new Command(List.copyOf(words));
  }

  /** The program, for messages. */
  String program() {
    return new File(words.get(0)).getName();
  }

  List<String> fill(Map<String, String> values) {
    return IntStream.range(0, words.size())
        .mapToObj(i -> isCode(i) ? fillCode(words.get(i), values) : fillWord(words.get(i), values))
        .toList();
  }

  static String quote(Object text) {
    return "'" + text.toString().replace("'", "'\\''") + "'";
  }

  /** Whether a word is what {@code sh -c} runs. */
  private boolean isCode(int index) {
    return index >= 2
        && words.get(index - 1).matches("-[a-z]*c[a-z]*")
        && words.subList(0, index - 1).stream().anyMatch(word -> word.matches(SHELL));
  }

  private static String fillWord(String word, Map<String, String> values) {
    return PLACEHOLDER
        .matcher(word)
        .replaceAll(found -> Matcher.quoteReplacement(value(found.group(1), values)));
  }

  /**
   * Values reach shell code as variables, which a shell never runs. The quotes around a placeholder
   * decide only how its variable is kept in one word.
   */
  private static String fillCode(String code, Map<String, String> values) {
    StringBuilder filled = new StringBuilder();
    placeholders(code)
        .distinct()
        .forEach(name -> filled.append("sonde_" + name + "=" + quote(value(name, values)) + "; "));
    Matcher found = PLACEHOLDER.matcher(code);
    // What will close each quote or substitution that is open, innermost first.
    Deque<Character> closers = new ArrayDeque<>(List.of('\0'));
    int at = 0;
    while (at < code.length()) {
      char closer = closers.getFirst();
      boolean quoted = closer == '\'' || closer == '"';
      if (found.region(at, code.length()).lookingAt()) {
        String quote = quoted ? String.valueOf(closer) : "";
        filled.append(quote + "\"${sonde_" + found.group(1) + "}\"" + quote);
        at = found.end();
        continue;
      }
      char next = code.charAt(at);
      int length = 1;
      if (next == closer) {
        closers.pop();
      } else if (closer != '\'') {
        length = next == '\\' || code.startsWith("$(", at) ? 2 : 1;
        if (code.startsWith("$(", at) || (next == '(' && !quoted)) {
          closers.push(')');
        } else if (next == '`' || (!quoted && (next == '\'' || next == '"'))) {
          closers.push(next);
        }
      }
      filled.append(code, at, Math.min(code.length(), at + length));
      at += length;
    }
    return filled.toString();
  }

  private static String value(String name, Map<String, String> values) {
    return Objects.requireNonNull(values.get(name), name);
  }

  private static Stream<String> placeholders(String word) {
    return PLACEHOLDER.matcher(word).results().map(found -> found.group(1));
  }

  private static boolean isInstalled(String program) {
    String path = Objects.requireNonNullElse(System.getenv("PATH"), "");
    return program.contains("/")
        ? new File(program).canExecute()
        : Stream.of(path.split(":", -1)).anyMatch(folder -> new File(folder, program).canExecute());
  }
}
