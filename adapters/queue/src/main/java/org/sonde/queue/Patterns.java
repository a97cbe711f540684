package org.sonde.queue;

import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import org.sonde.api.Setup;

/** The user's patterns, which say what the scheduler's replies mean. */
record Patterns(Optional<Pattern> id, Pattern busy, Map<Meaning, Pattern> states) {
  private static final Pattern NOTHING = Pattern.compile("(?!)");

  /** What {@code status} can say. Where several patterns match, the first of these counts. */
  enum Meaning {
    LOST,
    KILLED,
    ACTIVE,
    GONE,
    NO_ANSWER
  }

  /** A meaning, and the scheduler's words for it. */
  record Answer(Meaning meaning, String words) {}

  static Patterns checked(QueueFactory.Options options, Setup setup) {
    Map<Meaning, String> written = new EnumMap<>(Meaning.class);
    options.lost().ifPresent(regex -> written.put(Meaning.LOST, regex));
    options.killed().ifPresent(regex -> written.put(Meaning.KILLED, regex));
    written.put(Meaning.ACTIVE, options.active());
    written.put(Meaning.GONE, options.gone());
    Map<Meaning, Pattern> states = new EnumMap<>(Meaning.class);
    written.forEach(
        (meaning, regex) -> {
          String option = meaning.name().toLowerCase(Locale.ROOT);
          Pattern pattern = compile(regex, 0, option, setup);
          if (pattern.matcher("").find() && pattern.matcher("\0").find()) {
            setup.reject(
                option,
                "it matches every reply, even an error; name the states, or write ^$ for an empty reply");
          } else if (states.values().stream().anyMatch(other -> other.pattern().equals(regex))) {
            setup.reject(option, "another state has the same pattern; give each its own");
          }
          states.put(meaning, pattern);
        });
    return new Patterns(
        options.id().map(regex -> compile(regex, Pattern.MULTILINE, "id", setup)),
        compile(options.busy(), 0, "busy", setup),
        states);
  }

  /** The job's id in what {@code submit} printed. One that would pass for an option is none. */
  Optional<String> idIn(String text) {
    List<String> words = List.of(text.strip().split("\\s+", -1));
    Stream<String> candidates =
        id.map(
                pattern ->
                    pattern
                        .matcher(text)
                        .results()
                        .map(found -> found.group(Math.min(1, found.groupCount()))))
            .orElseGet(() -> Stream.of(words.get(words.size() - 1)));
    return candidates
        .filter(word -> word != null && !word.isBlank())
        .map(String::strip)
        .findFirst()
        .filter(word -> !word.startsWith("-"));
  }

  boolean isBusy(String text) {
    return !text.isBlank() && find(busy, text).isPresent();
  }

  Answer read(String text) {
    return states.entrySet().stream()
        .flatMap(
            state ->
                find(state.getValue(), text).map(line -> new Answer(state.getKey(), line)).stream())
        .findFirst()
        .orElseGet(() -> new Answer(Meaning.NO_ANSWER, Reply.brief(text)));
  }

  /** Whether the scheduler may contradict a job's own outcome. */
  boolean tellForcedEnds() {
    return states.containsKey(Meaning.KILLED) || states.containsKey(Meaning.LOST);
  }

  /** Tries each line, and then the whole. So ^$ finds an empty reply, but no blank line. */
  private static Optional<String> find(Pattern pattern, String text) {
    Matcher matcher = pattern.matcher("");
    return Stream.concat(text.lines().filter(line -> !line.isBlank()), Stream.of(text))
        .filter(part -> matcher.reset(part.strip()).find() || matcher.reset(part).find())
        .findFirst()
        .map(Reply::brief);
  }

  private static Pattern compile(String regex, int flags, String option, Setup setup) {
    try {
      return Pattern.compile(regex.replace("(?P<", "(?<"), flags);
    } catch (PatternSyntaxException e) {
      setup.reject(
          option,
          "not a regular expression: "
              + e.getDescription()
              + " near character "
              + (e.getIndex() + 1));
      return NOTHING;
    }
  }
}
