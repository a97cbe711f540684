package org.sonde.report;

import java.util.List;
import java.util.stream.Stream;

/**
 * What a page opens with.
 *
 * @param details sentences that follow the headline
 * @param reasons sentences that justify the trust
 */
record Answer(String headline, List<String> details, Trust trust, List<String> reasons) {
  /** How far the answer can be relied on. */
  enum Trust {
    GOOD("The checks support this"),
    FAIR("Use this with care"),
    POOR("Do not rely on this yet");

    private final String words;

    Trust(String words) {
      this.words = words;
    }

    String words() {
      return words;
    }
  }

  static Answer none(String headline, String reason) {
    return new Answer(headline, List.of(), Trust.POOR, List.of(reason));
  }

  /** The same answer with one more sentence after its details. */
  Answer adding(String detail) {
    return new Answer(
        headline, Stream.concat(details.stream(), Stream.of(detail)).toList(), trust, reasons);
  }

  /** The same answer with one more reason for care, which comes first. */
  Answer doubted(String reason) {
    return new Answer(
        headline,
        details,
        trust == Trust.GOOD ? Trust.FAIR : trust,
        Stream.concat(Stream.of(reason), reasons.stream()).toList());
  }
}
