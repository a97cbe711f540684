package org.sonde.api.model;

import java.util.List;

/** A posterior that is a weighted average of several models. Its variance includes their spread. */
public interface Averaged extends Posterior {
  /**
   * One of the models.
   *
   * @param kernel its kernel, in words
   * @param warpedInputs the inputs whose scale it changed markedly
   * @param topLevelAlone whether there are cheaper levels, and it ignores them
   */
  record Member(
      double weight,
      Transform transform,
      String kernel,
      List<String> warpedInputs,
      boolean topLevelAlone) {
    public Member withWeight(double other) {
      return new Member(other, transform, kernel, warpedInputs, topLevelAlone);
    }
  }

  /** The leading model of any posterior; itself unless it is {@code Averaged}. */
  static Posterior leadingOf(Posterior posterior) {
    return posterior.capability(Averaged.class).map(Averaged::leading).orElse(posterior);
  }

  /** Heaviest first. The weights add up to 1. */
  List<Member> members();

  /**
   * The heaviest model alone, in the output's units. Runs are chosen by it, since it is quicker and
   * a pending run removes all its variance, but none of the spread.
   */
  Posterior leading();
}
