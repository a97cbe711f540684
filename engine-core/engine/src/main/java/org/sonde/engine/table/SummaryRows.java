package org.sonde.engine.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonde.engine.text.Words;

/**
 * Finds the rows of a table that sum up the others. A label alone proves nothing, as a run may be
 * called Max, and nor do the numbers of a design's centre point: such rows are only suspected.
 */
final class SummaryRows {
  /** A row without a telling label is looked at if it is this near the top or the bottom. */
  private static final int EDGE = 12;

  /** A label that more rows than this have names a kind of run. */
  private static final int MOST_LABELLED = 200;

  private static final double CERTAIN = 1e-5;
  private static final double SUSPICIOUS = 1e-3;

  /**
   * One row of a table.
   *
   * @param numbers the inputs and then the outputs, with NaN where a cell has none
   * @param words its cells that hold text
   * @param vouched whether it has a status, as only a run does
   */
  record Row(double[] numbers, List<String> words, boolean vouched) {}

  /** Why a row is no run, or may be none. */
  record Finding(boolean certain, String reason) {}

  private final List<Row> rows;
  private final int inputs;
  private final List<String> labels;
  private final Map<Integer, Finding> findings = new TreeMap<>();

  private SummaryRows(List<Row> rows, int inputs) {
    this.rows = rows;
    this.inputs = inputs;
    labels =
        rows.stream()
            .map(row -> row.words().stream().filter(Statistic::isNamedBy).findFirst().orElse(""))
            .toList();
  }

  /** The findings by the row's index. */
  static Map<Integer, Finding> among(List<Row> rows, int inputs) {
    return new SummaryRows(rows, inputs).find();
  }

  private Map<Integer, Finding> find() {
    boolean telling = labels.stream().filter(label -> !label.isEmpty()).count() <= MOST_LABELLED;
    for (int i = 0; i < rows.size(); i++) {
      boolean labelled = telling && !labels.get(i).isEmpty();
      if (!rows.get(i).vouched() && (labelled || i < EDGE || i >= rows.size() - EDGE)) {
        int at = i;
        (labelled ? ofLabelled(i) : ofUnlabelled(i)).ifPresent(found -> findings.put(at, found));
      }
    }
    return findings;
  }

  private Optional<Finding> ofLabelled(int at) {
    String label = "is labelled " + Words.quote(labels.get(at));
    double[] numbers = rows.get(at).numbers();
    if (Arrays.stream(numbers, 0, inputs).noneMatch(Double::isFinite)) {
      return Optional.of(new Finding(true, label + " and has no inputs"));
    }
    Optional<Resemblance> like = resemblance(at);
    if (like.isPresent()) {
      boolean centrePoint = like.get().central() && like.get().chance() > SUSPICIOUS;
      boolean replicate = like.get().statistic().picks() && repeatsARun(at) && !besideLabel(at);
      return Optional.of(
          new Finding(!centrePoint && !replicate, label + " and " + holds(like.get())));
    }
    boolean alone = labels.indexOf(labels.get(at)) == labels.lastIndexOf(labels.get(at));
    return alone ? Optional.of(new Finding(false, label)) : Optional.empty();
  }

  private Optional<Finding> ofUnlabelled(int at) {
    double[] numbers = rows.get(at).numbers();
    if (Arrays.stream(numbers, inputs, numbers.length).noneMatch(Double::isFinite)
        || repeatsARun(at)) {
      return Optional.empty();
    }
    boolean nameless =
        rows.get(at).words().isEmpty()
            && 2 * rows.stream().filter(row -> !row.words().isEmpty()).count() > rows.size();
    return resemblance(at)
        .filter(like -> like.chance() <= SUSPICIOUS)
        .map(
            like ->
                new Finding(
                    !like.statistic().picks()
                        && (nameless || (like.chance() <= CERTAIN && !like.central())),
                    holds(like)));
  }

  /** A summary covers the rows above it, those since the last summary, or those below it. */
  private Optional<Resemblance> resemblance(int at) {
    IntPredicate kept = i -> !findings.containsKey(i) || !findings.get(i).certain();
    int start = at;
    while (start > 0 && findings.containsKey(start - 1)) {
      start--;
    }
    int end = start;
    while (start > 0 && kept.test(start - 1)) {
      start--;
    }
    return Stream.of(
            IntStream.range(0, at).filter(kept),
            IntStream.range(0, at).filter(i -> !findings.containsKey(i)),
            IntStream.range(0, end).filter(kept),
            IntStream.range(start, end),
            IntStream.range(at + 1, rows.size()).filter(i -> labels.get(i).isEmpty()))
        .map(covered -> covered.boxed().toList())
        .distinct()
        // A few neighbours of a row in an evenly spaced sweep can sum up to it.
        .filter(covered -> !labels.get(at).isEmpty() || 2 * covered.size() > rows.size())
        .map(covered -> Resemblance.of(rows.get(at).numbers(), numbers(covered), inputs))
        .flatMap(Optional::stream)
        .findFirst();
  }

  private List<double[]> numbers(List<Integer> indices) {
    List<double[]> numbers = new ArrayList<>();
    indices.forEach(i -> numbers.add(rows.get(i).numbers()));
    return numbers;
  }

  private boolean repeatsARun(int at) {
    return IntStream.range(0, rows.size())
        .filter(i -> i != at && labels.get(i).isEmpty())
        .anyMatch(i -> Arrays.equals(rows.get(i).numbers(), rows.get(at).numbers()));
  }

  private boolean besideLabel(int at) {
    return IntStream.of(at - 1, at + 1)
        .anyMatch(i -> i >= 0 && i < rows.size() && !labels.get(i).isEmpty());
  }

  private static String holds(Resemblance like) {
    return "holds the " + like.statistic().noun() + " of other rows";
  }
}
