package org.sonde.engine.compare;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sonde.engine.text.Json;
import org.sonde.engine.text.Tree;

/**
 * What one variant achieved on one seed.
 *
 * @param curve the figures at each of the problem's costs
 * @param fronts with several objectives, the losses on the last front, then on that at each cost
 * @param failure why there are none; otherwise empty
 */
record Outcome(
    Map<String, Double> figures,
    List<Map<String, Double>> curve,
    List<double[][]> fronts,
    String failure) {
  static Outcome failed(String reason) {
    return new Outcome(Map.of(), List.of(), List.of(), reason);
  }

  /** What the file holds, if it was measured in the way that the key stands for. */
  static Optional<Outcome> read(Path file, String key) {
    try {
      Tree tree = Json.read(Files.readAllBytes(file));
      return tree.text("key").equals(key)
          ? Optional.of(
              new Outcome(
                  tree.tree("figures").numbersByName(),
                  tree.trees("curve").stream().map(Tree::numbersByName).toList(),
                  tree.has("fronts")
                      ? tree.list("fronts").stream().map(Outcome::points).toList()
                      : List.of(),
                  ""))
          : Optional.empty();
    } catch (IOException | IllegalArgumentException missingOrDamaged) {
      return Optional.empty();
    }
  }

  void write(Path file, String key) {
    Tree tree = new Tree().with("key", key).with("figures", figures).with("curve", curve);
    if (!fronts.isEmpty()) {
      tree.with("fronts", fronts.stream().map(Arrays::asList).toList());
    }
    Layout.write(file, Json.line(tree) + "\n");
  }

  private static double[][] points(Object rows) {
    return ((List<?>) rows).stream().map(Tree::toNumbers).toArray(double[][]::new);
  }

  boolean ok() {
    return failure.isEmpty();
  }
}
