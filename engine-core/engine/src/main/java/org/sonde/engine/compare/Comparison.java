package org.sonde.engine.compare;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.LongStream;
import org.sonde.api.BadInputException;
import org.sonde.api.Either;
import org.sonde.engine.Engine;
import org.sonde.engine.binding.Binder;
import org.sonde.engine.binding.Bound;
import org.sonde.engine.binding.Faults;
import org.sonde.engine.binding.Section;
import org.sonde.engine.plugin.Catalog;
import org.sonde.engine.text.TextFiles;
import org.sonde.engine.text.Words;
import org.sonde.engine.yaml.Assignment;
import org.sonde.engine.yaml.Node;
import org.sonde.engine.yaml.YamlReader;

/** A compare file that has passed every check. */
public final class Comparison {
  private static final int MOST_SEEDS = 10_000;

  private final String name;
  private final List<Long> seeds;
  private final double band;
  private final List<ComparedProblem> comparedProblems = new ArrayList<>();

  /**
   * What the command line changes.
   *
   * @param problems the only ones to run; empty for all, and likewise the variants
   */
  public record Selection(
      List<String> problems,
      List<String> variants,
      Optional<Integer> seeds,
      List<Assignment> changes) {}

  /** Reads the file and every workflow that it describes, and runs nothing. */
  public Comparison(Engine engine, Path path, Selection selection) {
    Faults faults = new Faults();
    if (!(YamlReader.file(path, faults::add) instanceof Node.Mapping root)
        || root.child("inputs").isPresent()) {
      throw new BadInputException(
          path
              + ": a compare file is a mapping with keys such as workflow, seeds and variants; a workflow goes under 'workflow'");
    }
    name = TextFiles.stem(path);
    Binder binder = new Binder(Catalog.empty(), path.toAbsolutePath().resolveSibling(""), faults);
    Section file = new Section(binder, CompareFile.class, root, "");
    file.read("version");
    band = file.read("band").<Double>map(Bound::get).orElse(0.0);
    seeds = seeds(file, selection.seeds());
    List<Assignment> shared = new Variants(faults).changes(root.child("set"));
    Map<String, Node> problems = named(root, "problems", faults);
    if (problems.isEmpty()) {
      problems.put(name, Node.Mapping.empty(root.place()));
    }
    faults.raise();

    Set<String> known = new LinkedHashSet<>();
    chosen(problems, selection.problems())
        .forEach(
            (problem, node) -> {
              Node.Mapping own =
                  node instanceof Node.Mapping mapping
                      ? mapping
                      : Node.Mapping.empty(node.place()).with("workflow", node);
              CompareFile.WHOLE_FILE.forEach(
                  key ->
                      own.child(key)
                          .ifPresent(
                              value ->
                                  faults.add(
                                      value.place(),
                                      "'"
                                          + key
                                          + "' holds for the whole file; move it to the top")));
              Map<String, Node> variants = named(root, "variants", faults);
              variants.putAll(named(own, "variants", faults));
              if (variants.isEmpty()) {
                variants.put("default", Node.Mapping.empty(own.place()));
              }
              known.addAll(variants.keySet());
              Map<String, Node.Entry> keys = new LinkedHashMap<>(root.without("set").entries());
              keys.putAll(own.entries());
              Section section =
                  new Section(binder, CompareFile.class, new Node.Mapping(own.place(), keys), "");
              comparedProblems.add(
                  new ComparedProblemReader(engine, path, section, faults)
                      .read(
                          problem,
                          chosen(variants, selection.variants()),
                          shared,
                          selection.changes()));
            });
    requireKnown("--problem", selection.problems(), problems.keySet());
    requireKnown("--variant", selection.variants(), known);
  }

  /** The file's name without its ending. */
  public String name() {
    return name;
  }

  /** How many studies it takes. */
  public int studies() {
    return seeds.size()
        * comparedProblems.stream().mapToInt(compared -> compared.variants().size()).sum();
  }

  List<Long> seeds() {
    return seeds;
  }

  double band() {
    return band;
  }

  List<ComparedProblem> comparedProblems() {
    return comparedProblems;
  }

  private static List<Long> seeds(Section file, Optional<Integer> asked) {
    Either<Integer, List<Long>> given =
        asked
            .map(Either::<Integer, List<Long>>ofFirst)
            .or(() -> file.read("seeds").map(Bound::get))
            .orElse(Either.ofFirst(1));
    List<Long> seeds =
        given
            .second()
            .orElseGet(
                () ->
                    LongStream.rangeClosed(1, given.first().orElseThrow())
                        .limit(MOST_SEEDS + 1)
                        .boxed()
                        .toList());
    if (seeds.isEmpty() || seeds.size() > MOST_SEEDS || Set.copyOf(seeds).size() < seeds.size()) {
      file.reject("seeds", "give from 1 to " + MOST_SEEDS + " seeds, each once");
    }
    return seeds;
  }

  private static Map<String, Node> named(Node parent, String key, Faults faults) {
    Map<String, Node> named = new LinkedHashMap<>();
    if (parent.child(key).orElse(null) instanceof Node.Mapping mapping) {
      mapping.entries().forEach((name, entry) -> named.put(name, entry.value()));
    } else {
      parent
          .child(key)
          .ifPresent(
              node ->
                  faults.add(node.place(), key + ": expected a mapping that gives each a name"));
    }
    return named;
  }

  private static Map<String, Node> chosen(Map<String, Node> all, List<String> wanted) {
    Map<String, Node> chosen = new LinkedHashMap<>(all);
    chosen.keySet().removeIf(name -> !wanted.isEmpty() && !wanted.contains(name));
    return chosen;
  }

  private static void requireKnown(String flag, List<String> wanted, Set<String> known) {
    for (String name : wanted) {
      if (!known.contains(name)) {
        throw new BadInputException(
            flag + ": the file has no " + Words.quote(name) + "; " + Words.suggest(name, known));
      }
    }
  }
}
