package org.sonde.polynomial;

import java.util.ArrayList;
import java.util.List;
import org.sonde.api.model.Observations;

/**
 * Chooses the terms of a least-squares fit. Only a few nested sets compete, rather than single
 * terms, so the winner's leave-one-out error stays an honest estimate.
 */
final class Truncation {
  /** Bounds the cost of a fit, which grows as the runs times the square of the terms. */
  static final int MOST_TERMS = 1000;

  /**
   * Each penalty gives one nested sequence of sets. A term's rank is its total degree, plus the
   * penalty for each of its inputs beyond the first, so larger penalties favour additive models.
   */
  private static final int[] INTERACTION_PENALTIES = {0, 2, 8};

  /**
   * A sequence ends once this many sets in a row, plus its penalty, have not lowered the error.
   * Stopping at the first would miss outputs that lack some degrees, as symmetric ones do.
   */
  private static final int MOST_SETS_WITHOUT_GAIN = 4;

  private Truncation() {}

  /** The set with the least leave-one-out error. */
  static List<MultiIndex> best(List<Family> families, Observations data) {
    int most = Math.min(MOST_TERMS, data.size() - 1);
    List<MultiIndex> best = List.of(MultiIndex.zero(families.size()));
    double least = Double.POSITIVE_INFINITY;
    for (int penalty : families.size() == 1 ? new int[1] : INTERACTION_PENALTIES) {
      LeastSquares fit = new LeastSquares(families, data);
      double ownBest = Double.POSITIVE_INFINITY;
      for (int rank = 1, failures = 0; failures <= MOST_SETS_WITHOUT_GAIN + penalty; rank++) {
        double score = fit.score();
        failures = score < ownBest ? 0 : failures + 1;
        ownBest = Math.min(ownBest, score);
        if (score < least) {
          least = score;
          best = fit.terms();
        }
        List<MultiIndex> shell = shell(families.size(), rank, penalty, most);
        if (fit.terms().size() + shell.size() > most) {
          break;
        }
        fit.add(shell);
      }
    }
    return best;
  }

  /** The terms from degree 1 up to a total degree, cut short once they are more than the limit. */
  static List<MultiIndex> upTo(int dimension, int degree) {
    List<MultiIndex> terms = new ArrayList<>();
    for (int rank = 1; rank <= degree && terms.size() <= MOST_TERMS; rank++) {
      terms.addAll(shell(dimension, rank, 0, MOST_TERMS));
    }
    return terms;
  }

  private static List<MultiIndex> shell(int dimension, int rank, int penalty, int limit) {
    List<MultiIndex> shell = new ArrayList<>();
    extend(MultiIndex.zero(dimension), 0, rank, penalty, limit, shell);
    return shell;
  }

  /** Spends what is left of the rank on the inputs from one onwards. */
  private static void extend(
      MultiIndex term, int from, int left, int penalty, int limit, List<MultiIndex> shell) {
    for (int input = from; input < term.dimension() && shell.size() <= limit; input++) {
      shell.add(term.plus(input, left));
      for (int degree = left - penalty - 1; degree >= 1; degree--) {
        extend(term.plus(input, degree), input + 1, left - penalty - degree, penalty, limit, shell);
      }
    }
  }
}
