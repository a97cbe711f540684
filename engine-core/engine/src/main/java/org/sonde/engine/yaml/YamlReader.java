package org.sonde.engine.yaml;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.CharBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sonde.api.BadInputException;
import org.sonde.engine.text.TextFiles;
import org.sonde.engine.text.Words;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.NodeEvent;
import org.yaml.snakeyaml.events.ScalarEvent;
import org.yaml.snakeyaml.parser.Parser;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.StreamReader;

/** Builds nodes from SnakeYAML's events, within limits on size, depth and aliases. */
public final class YamlReader {
  private static final int MOST_CHARACTERS = 1_000_000;
  private static final int MOST_VALUES = 100_000;
  private static final int DEEPEST = 50;
  private static final Pattern FALSE_SPACE =
      Pattern.compile("(?:^ *-?|[:,] ?)" + Words.NO_BREAK_SPACE);

  private record Anchored(Node node, int values, int height) {}

  private final Parser parser;
  private final Function<Mark, Place> places;
  private final BiConsumer<Place, String> faults;
  private final Map<String, Anchored> anchors = new HashMap<>();
  private int values;
  private int deepest;

  private YamlReader(String text, Function<Mark, Place> places, BiConsumer<Place, String> faults) {
    this.parser = new ParserImpl(new StreamReader(text), new LoaderOptions());
    this.places = places;
    this.faults = faults;
  }

  /** Reads a file. Faults that leave it readable, such as a repeated key, go to the consumer. */
  public static Node file(Path file, BiConsumer<Place, String> faults) {
    CharBuffer text = CharBuffer.allocate(MOST_CHARACTERS + 1);
    try (BufferedReader reader = TextFiles.open(file)) {
      while (reader.read(text) >= 0) {
        if (!text.hasRemaining()) {
          throw new BadInputException(
              file + ": a workflow may have at most " + MOST_CHARACTERS + " characters");
        }
      }
    } catch (IOException e) {
      throw TextFiles.unreadable(file, e);
    }
    if (TextFiles.isLegacy(file)) {
      refuseGarbled(file, text.duplicate().flip().toString());
    }
    Function<Mark, Place> places =
        mark -> new Place(file.toString(), mark.getLine() + 1, mark.getColumn() + 1);
    String content = text.flip().toString();
    try {
      return new YamlReader(content, places, faults).document(Place.of(file.toString()));
    } catch (BadInputException e) {
      throw falseSpace(file, content)
          .map(cause -> new BadInputException(e.getMessage() + "\n" + cause, e))
          .orElse(e);
    }
  }

  /** The parser stumbles only some way after a no-break space, so its own place misleads. */
  private static Optional<String> falseSpace(Path file, String text) {
    List<String> lines = text.lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      Matcher found = FALSE_SPACE.matcher(lines.get(i).split("(^|\\s)#", 2)[0]);
      if (found.find()) {
        return Optional.of(
            new Place(file.toString(), i + 1, found.end())
                + ": this is a no-break space, which YAML takes for a letter; type a plain space");
      }
    }
    return Optional.empty();
  }

  /** Reads a short text that has no lines of its own, such as an argument. */
  public static Node text(String text, Place place) {
    return new YamlReader(
            text,
            mark -> place,
            (at, message) -> {
              throw fault(at, message);
            })
        .document(place);
  }

  /**
   * Western text has accents here and there. Long runs of them are another code page, read wrongly.
   */
  private static void refuseGarbled(Path file, String text) {
    List<String> lines = text.lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      if (Pattern.compile("\\P{ASCII}{3}|[ÂÃ]\\P{ASCII}")
          .matcher(lines.get(i).split("(^|\\s)#", 2)[0])
          .find()) {
        throw new BadInputException(
            file + ":" + (i + 1) + ": this line's encoding is not clear; save the file as UTF-8");
      }
    }
  }

  private Node document(Place whole) {
    try {
      parser.getEvent();
      if (parser.getEvent().is(Event.ID.StreamEnd)) {
        return new Node.Scalar(whole, "", false);
      }
      Node root = node(1);
      parser.getEvent();
      while (!parser.getEvent().is(Event.ID.StreamEnd)) {
        Node further = node(1);
        if (!further.isNull()) {
          throw fault(
              further.place(), "a second YAML document starts here; remove the '---' above");
        }
        parser.getEvent();
      }
      return root;
    } catch (MarkedYAMLException e) {
      String context =
          e.getContext() == null || e.getContextMark() == null
              ? ""
              : " (" + e.getContext() + " from line " + (e.getContextMark().getLine() + 1) + ")";
      throw new BadInputException(
          places.apply(e.getProblemMark()) + ": not valid YAML: " + e.getProblem() + context, e);
    } catch (YAMLException e) {
      throw new BadInputException(whole + ": not valid YAML: " + e.getMessage(), e);
    }
  }

  private Node node(int depth) {
    NodeEvent event = (NodeEvent) parser.getEvent();
    Place place = places.apply(event.getStartMark());
    if (event instanceof AliasEvent) {
      Anchored anchored = anchors.get(event.getAnchor());
      if (anchored == null) {
        throw fault(place, "no complete value above is marked &" + event.getAnchor());
      }
      grow(anchored.values(), depth + anchored.height(), place);
      return anchored.node();
    }
    int valuesBefore = values;
    int deepestBefore = deepest;
    deepest = 0;
    // A long string counts as many values, so that aliases cannot multiply it either.
    grow(
        event instanceof ScalarEvent scalar ? 1 + scalar.getValue().length() / 100 : 1,
        depth,
        place);
    Node node;
    if (event instanceof ScalarEvent scalar) {
      node = new Node.Scalar(place, scalar.getValue(), !scalar.isPlain());
    } else if (event.is(Event.ID.SequenceStart)) {
      List<Node> items = new ArrayList<>();
      while (!parser.checkEvent(Event.ID.SequenceEnd)) {
        items.add(node(depth + 1));
      }
      parser.getEvent();
      node = new Node.Sequence(place, items);
    } else {
      node = mapping(place, depth);
    }
    if (event.getAnchor() != null) {
      anchors.put(event.getAnchor(), new Anchored(node, values - valuesBefore, deepest - depth));
    }
    deepest = Math.max(deepest, deepestBefore);
    return node;
  }

  private Node mapping(Place place, int depth) {
    Map<String, Node.Entry> entries = new LinkedHashMap<>();
    Map<String, Place> written = new HashMap<>();
    while (!parser.checkEvent(Event.ID.MappingEnd)) {
      Node key = node(depth + 1);
      Node value = node(depth + 1);
      if (!(key instanceof Node.Scalar name)) {
        throw fault(place, "a key must be a name; put a {{placeholder}} in quotes");
      } else if (name.text().equals("<<") && !name.quoted()) {
        for (Node merged : value instanceof Node.Sequence list ? list.items() : List.of(value)) {
          if (!(merged instanceof Node.Mapping mapping)) {
            throw fault(key.place(), "'<<' merges only mappings");
          }
          mapping.entries().forEach(entries::putIfAbsent);
        }
      } else {
        Place first = written.putIfAbsent(name.text(), key.place());
        if (first != null) {
          faults.accept(
              key.place(),
              "duplicate key "
                  + Words.quote(name.text())
                  + ", repeated from line "
                  + first.line()
                  + "; keep one");
        }
        entries.put(name.text(), new Node.Entry(key.place(), value));
      }
    }
    parser.getEvent();
    return new Node.Mapping(place, entries);
  }

  private void grow(int moreValues, int depth, Place place) {
    values += moreValues;
    deepest = Math.max(deepest, depth);
    if (values > MOST_VALUES) {
      throw fault(
          place,
          "with its aliases expanded, the document passes the limit of " + MOST_VALUES + " values");
    } else if (depth > DEEPEST) {
      throw fault(place, "the nesting passes the limit of " + DEEPEST + " levels");
    }
  }

  private static BadInputException fault(Place place, String message) {
    return new BadInputException(place + ": " + message);
  }
}
