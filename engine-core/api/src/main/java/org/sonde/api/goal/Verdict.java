package org.sonde.api.goal;

import java.util.List;
import java.util.stream.Stream;
import org.sonde.api.step.Finding;

/**
 * An answer in words, and how far to trust it. Every text is whole sentences, and never markup.
 *
 * @param details what follows the headline
 * @param reasons what justifies the grade, the gravest first
 * @param next what the user should do about it
 */
public record Verdict(
    Grade grade, String headline, List<String> details, List<String> reasons, List<String> next) {
  /** Where the summary holds the verdict on the goal's answer. */
  public static final Finding<Verdict> FINDING = new Finding<>("verdict", Verdict.class);

  public Verdict {
    details = List.copyOf(details);
    reasons = reasons.stream().distinct().toList();
    next = next.stream().distinct().toList();
  }

  /** A good answer, for these reasons. */
  public static Verdict good(String headline, List<String> details, List<String> reasons) {
    return new Verdict(Grade.GOOD, headline, details, reasons, List.of());
  }

  /** There is no answer, for this reason. */
  public static Verdict none(String headline, String reason) {
    return new Verdict(Grade.POOR, headline, List.of(), List.of(reason), List.of());
  }

  /** The same with one more sentence after its details. */
  public Verdict adding(String detail) {
    return new Verdict(grade, headline, joined(details, List.of(detail)), reasons, next);
  }

  /**
   * The same, no better than this grade, with a reason that comes first unless it is the lesser.
   */
  public Verdict lowered(Grade most, String reason) {
    List<String> one = List.of(reason);
    return new Verdict(
        grade.worse(most),
        headline,
        details,
        most.compareTo(grade) < 0 ? joined(reasons, one) : joined(one, reasons),
        next);
  }

  /** The same, no better than doubtful. */
  public Verdict doubted(String reason) {
    return lowered(Grade.DOUBTFUL, reason);
  }

  /** The same with one more thing to do. */
  public Verdict advising(String step) {
    return new Verdict(grade, headline, details, reasons, joined(next, List.of(step)));
  }

  private static List<String> joined(List<String> first, List<String> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
