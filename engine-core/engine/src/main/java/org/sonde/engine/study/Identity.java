package org.sonde.engine.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sonde.api.problem.Problem;
import org.sonde.api.simulation.Simulator;
import org.sonde.engine.table.RunTable;
import org.sonde.engine.text.Tree;
import org.sonde.engine.workflow.Workflow;
import org.sonde.engine.yaml.YamlWriter;

/** Everything that a run's result depends on, as text by its place in the workflow. */
final class Identity {
  /** The entry that lists the files inside folders. It explains a change, and never is one. */
  private static final String MEMBERS = "members";

  private static final Pattern FILE = Pattern.compile("(?:^\\[?|, )\"?(.+?) \\(content (\\w+)\\)");

  private static final int MOST_NAMED = 10;

  private final Tree entries = new Tree();
  private final FileDigests digests = new FileDigests();

  private Identity() {}

  static Tree of(Workflow workflow) {
    Identity identity = new Identity();
    Problem problem = workflow.problem();
    identity.add("seed", workflow.seed());
    identity.add("inputs", RunTable.inputNames(problem));
    identity.add("levels", RunTable.levelNames(problem));
    for (int l = 0; l < workflow.simulators().size(); l++) {
      Simulator simulator = workflow.simulators().get(l);
      String suffix =
          problem.levels().size() == 1 ? "" : " at level " + problem.levels().get(l).name();
      workflow
          .options(simulator)
          .entries()
          .forEach(
              (option, value) -> {
                if (!simulator.adjustable().contains(option)) {
                  identity.addEach("simulator." + option, suffix, value);
                }
              });
    }
    Tree members = identity.digests.members();
    return members.entries().isEmpty()
        ? identity.entries
        : identity.entries.with(MEMBERS, members.entries());
  }

  /** One line for each difference. A simulator may be added to a study that had only data. */
  static List<String> changes(Tree before, Tree now) {
    boolean hadSimulator =
        before.entries().keySet().stream().anyMatch(key -> key.startsWith("simulator."));
    return Stream.concat(before.entries().keySet().stream(), now.entries().keySet().stream())
        .distinct()
        .filter(key -> hadSimulator || !key.startsWith("simulator."))
        // Release 0.1.0 also kept the ranges and the region here.
        .filter(key -> !key.startsWith("inputs.") && !key.equals("region") && !key.equals(MEMBERS))
        .filter(key -> !Objects.equals(before.entries().get(key), now.entries().get(key)))
        .flatMap(key -> describe(key, before, now))
        .distinct()
        .toList();
  }

  private static Stream<String> describe(String key, Tree before, Tree now) {
    String was = before.entries().getOrDefault(key, "nothing").toString();
    String is = now.entries().getOrDefault(key, "nothing").toString();
    String option = key.replaceFirst(" at level .*", "");
    List<String> files = new ArrayList<>();
    Map<String, Object> earlier = files(was);
    Map<String, Object> later = files(is);
    for (String name : differing(earlier, later)) {
      List<String> inside =
          earlier.containsKey(name)
                  && later.containsKey(name)
                  && before.has(MEMBERS)
                  && now.has(MEMBERS)
              ? differing(before.tree(MEMBERS).entries(), now.tree(MEMBERS).entries()).stream()
                  .filter(member -> member.startsWith(name + "/"))
                  .limit(MOST_NAMED)
                  .map(
                      member ->
                          fate(member, before.tree(MEMBERS).entries(), now.tree(MEMBERS).entries()))
                  .toList()
              : List.of();
      files.addAll(inside.isEmpty() ? List.of(fate(name, earlier, later)) : inside);
    }
    return files.isEmpty()
        ? Stream.of(key + " changed from " + was + " to " + is)
        : files.stream().map(fate -> option + ": " + fate);
  }

  /** The digests in an entry, by file name. */
  private static Map<String, Object> files(String spelt) {
    Map<String, Object> digests = new LinkedHashMap<>();
    FILE.matcher(spelt).results().forEach(file -> digests.put(file.group(1), file.group(2)));
    return digests;
  }

  private static List<String> differing(Map<String, Object> before, Map<String, Object> now) {
    return Stream.concat(before.keySet().stream(), now.keySet().stream())
        .distinct()
        .filter(name -> !Objects.equals(before.get(name), now.get(name)))
        .toList();
  }

  private static String fate(String file, Map<String, Object> before, Map<String, Object> now) {
    return file
        + (!before.containsKey(file)
            ? " is new"
            : now.containsKey(file) ? " has changed" : " is gone");
  }

  private void addEach(String path, String suffix, @Nullable Object value) {
    if (value instanceof Map<?, ?> map) {
      map.forEach((key, inner) -> addEach(path + "." + key, suffix, inner));
    } else {
      add(path + suffix, value);
    }
  }

  private void add(String path, @Nullable Object value) {
    entries.with(path, spell(value));
  }

  /** A file counts by its name and content, so that a project can be moved. */
  private String spell(@Nullable Object value) {
    if (value instanceof List<?> list) {
      return list.size() == 1
          ? spell(list.get(0))
          : list.stream().map(this::spell).collect(Collectors.joining(", ", "[", "]"));
    }
    return value instanceof Path file
        ? file.getFileName() + " (content " + digests.of(file) + ")"
        : YamlWriter.inline(value);
  }
}
