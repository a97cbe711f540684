package org.sonde.engine.yaml;

import java.util.ArrayList;
import java.util.List;
import org.sonde.api.BadInputException;
import org.sonde.engine.text.Words;

/**
 * A change to a document, as in {@code --set budget.runs=80}. An item of a list is named by its
 * index from 0, its {@code name} or its {@code use}.
 */
public record Assignment(List<String> path, Node value) {
  public static Assignment parse(String text) {
    Place place = Place.of("--set " + text);
    int equals = text.indexOf('=');
    List<String> path = List.of(text.substring(0, Math.max(0, equals)).strip().split("\\.", -1));
    if (path.contains("")) {
      throw new BadInputException(place + ": expected KEY=VALUE, such as budget.runs=80");
    }
    return new Assignment(path, YamlReader.text(text.substring(equals + 1), place));
  }

  public Node applyTo(Node root) {
    return set(root, 0);
  }

  private Node set(Node node, int depth) {
    if (depth == path.size()) {
      return value;
    }
    String key = path.get(depth);
    if (node instanceof Node.Sequence list) {
      List<Node> items = new ArrayList<>(list.items());
      int index = indexOf(key, items);
      items.set(index, set(items.get(index), depth + 1));
      return new Node.Sequence(list.place(), items);
    }
    Node.Mapping mapping =
        node instanceof Node.Mapping written ? written : Node.Mapping.empty(value.place());
    if (node instanceof Node.Scalar && !node.isNull()) {
      // A bare name is short for a mapping that holds only that name.
      mapping =
          mapping.with(depth > 0 && path.get(depth - 1).equals("goal") ? "kind" : "use", node);
    }
    return mapping.with(
        key, set(mapping.child(key).orElse(Node.Mapping.empty(value.place())), depth + 1));
  }

  private int indexOf(String key, List<Node> items) {
    List<String> names = new ArrayList<>();
    for (Node item : items) {
      Node name = item.child("use").or(() -> item.child("name")).orElse(item);
      names.add(
          name instanceof Node.Scalar scalar ? scalar.text() : Integer.toString(names.size()));
    }
    if (names.contains(key) && names.indexOf(key) == names.lastIndexOf(key)) {
      return names.indexOf(key);
    } else if (key.matches("\\d{1,9}") && Integer.parseInt(key) < items.size()) {
      return Integer.parseInt(key);
    }
    throw new BadInputException(
        value.place()
            + ": "
            + Words.quote(key)
            + " does not name one item of "
            + names
            + "; give its name, or its index from 0");
  }
}
