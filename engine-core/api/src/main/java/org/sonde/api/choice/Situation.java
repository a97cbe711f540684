package org.sonde.api.choice;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.sonde.api.model.Joint;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Transform;
import org.sonde.api.model.Transformed;
import org.sonde.api.problem.Goal;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;
import org.sonde.api.problem.Site;

/**
 * What an acquisition sees.
 *
 * @param problem its domain leaves out the parts where runs are likely to fail
 * @param posteriors by output, already conditioned on the pending runs where they are {@link Joint}
 * @param level the level of the run being chosen; the top one unless the acquisition {@linkplain
 *     Acquisition#weighsLevels weighs levels}
 * @param runs the training and imported runs in order, with those that failed or are pending; empty
 *     when a saved emulator is scored
 */
public record Situation(
    Problem problem,
    Map<String, Posterior> posteriors,
    List<Site> pending,
    int level,
    RandomGenerator random,
    List<Run> runs) {
  /** Without the runs. */
  public Situation(
      Problem problem,
      Map<String, Posterior> posteriors,
      List<Site> pending,
      int level,
      RandomGenerator random) {
    this(problem, posteriors, pending, level, random, List.of());
  }

  /** The posterior of the goal's output. */
  public Posterior target() {
    String output = problem.goal().output();
    Posterior target = posteriors.get(output);
    if (target == null) {
      throw new IllegalStateException("no run has given a finite value of '" + output + "'");
    }
    return target;
  }

  /**
   * The same on the scales of the fits, where every posterior is normal. The goal's thresholds and
   * bounds are moved to match, and the runs keep their values in the user's units.
   */
  public Situation latent() {
    Map<String, Posterior> latent = new LinkedHashMap<>(posteriors);
    latent.replaceAll((output, posterior) -> Transformed.latentOf(posterior));
    Goal goal =
        problem
            .goal()
            .transformed(
                output ->
                    Optional.ofNullable(posteriors.get(output))
                        .map(Transformed::transformOf)
                        .orElse(Transform.NONE));
    return with(problem.with(goal), latent);
  }

  /** The same moment of the study, with another view of the problem and of its posteriors. */
  public Situation with(Problem other, Map<String, Posterior> views) {
    return new Situation(other, Collections.unmodifiableMap(views), pending, level, random, runs);
  }
}
