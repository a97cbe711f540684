package org.sonde.engine.study;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sonde.api.problem.Input;
import org.sonde.api.problem.Problem;
import org.sonde.api.simulation.Simulator;
import org.sonde.engine.table.RunTable;
import org.sonde.engine.text.Numbers;
import org.sonde.engine.text.TextFiles;
import org.sonde.engine.text.Tree;
import org.sonde.engine.workflow.Workflow;
import org.sonde.engine.yaml.YamlWriter;

/** Everything that a run's result depends on, as text by its place in the workflow. */
final class Identity {
  private final Tree entries = new Tree();
  private final Map<Path, String> digests = new HashMap<>();

  private Identity() {}

  static Tree of(Workflow workflow) {
    Identity identity = new Identity();
    Problem problem = workflow.problem();
    identity.add("seed", workflow.seed());
    identity.add("inputs", RunTable.inputNames(problem));
    problem
        .domain()
        .inputs()
        .forEach(input -> identity.entries.with("inputs." + input.name(), describe(input)));
    Object region = workflow.filled().entries().getOrDefault("region", List.of());
    identity.add(
        "region",
        (region instanceof List<?> list ? list : List.of(region))
            .stream().map(text -> text.toString().replace(" ", "")).toList());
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
    return identity.entries;
  }

  /** One line for each difference. A simulator may be added to a study that had only data. */
  static List<String> changes(Tree before, Tree now) {
    boolean hadSimulator =
        before.entries().keySet().stream().anyMatch(key -> key.startsWith("simulator."));
    return Stream.concat(before.entries().keySet().stream(), now.entries().keySet().stream())
        .distinct()
        .filter(key -> hadSimulator || !key.startsWith("simulator."))
        .filter(key -> !Objects.equals(before.entries().get(key), now.entries().get(key)))
        .map(
            key ->
                key
                    + " changed from "
                    + before.entries().getOrDefault(key, "nothing")
                    + " to "
                    + now.entries().getOrDefault(key, "nothing"))
        .toList();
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
        ? file.getFileName() + " (content " + digests.computeIfAbsent(file, Identity::content) + ")"
        : YamlWriter.inline(value);
  }

  private static String content(Path root) {
    if (!Files.exists(root)) {
      return "missing";
    }
    try (Stream<Path> tree = Files.walk(root, FileVisitOption.FOLLOW_LINKS)) {
      MessageDigest sha = MessageDigest.getInstance("SHA-256");
      for (Path file : tree.filter(Files::isRegularFile).sorted().toList()) {
        sha.update(root.relativize(file).toString().getBytes(StandardCharsets.UTF_8));
        try (InputStream in = Files.newInputStream(file)) {
          in.transferTo(new DigestOutputStream(OutputStream.nullOutputStream(), sha));
        }
      }
      return HexFormat.of().formatHex(sha.digest(), 0, 8);
    } catch (IOException e) {
      throw TextFiles.unreadable(root, e);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  private static String describe(Input input) {
    if (input instanceof Input.Range range) {
      return "["
          + Numbers.exact(range.lower())
          + ", "
          + Numbers.exact(range.upper())
          + "]"
          + (range.log() ? " log" : "")
          + (range.integer() ? " integer" : "");
    }
    Input.Normal normal = (Input.Normal) input;
    return "normal(" + Numbers.exact(normal.mean()) + ", " + Numbers.exact(normal.sd()) + ")";
  }
}
