package org.sonde.multilevel;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.sonde.api.model.Covariances;
import org.sonde.api.model.Joint;
import org.sonde.api.model.Levelled;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Posterior;
import org.sonde.api.problem.Site;
import org.sonde.kriging.process.Conditioned;
import org.sonde.kriging.process.LevelPosterior;

/** The top level of one process over all levels. */
final class JointLevels extends LevelPosterior implements Levelled {
  /**
   * A run at a level with fewer sites than this forces a refit in place of an O(n²) update, since
   * it may change the hyperparameters a lot.
   */
  private static final int FEWEST_SITES_TO_UPDATE = 30;

  JointLevels(Conditioned process, int top) {
    super(process, top);
  }

  @Override
  public Joint level(int lower) {
    return new LevelPosterior(process, lower);
  }

  @Override
  public Covariances covariancesWith(double[][] topAnchors, int lower) {
    return process.covariances(lower, topAnchors, level);
  }

  @Override
  public double[] covarianceWithTop(double[][] points, int lower) {
    return process.covarianceOfLevels(points, lower, level);
  }

  @Override
  public Levelled given(List<Site> pending) {
    return new JointLevels(process.given(pending), level);
  }

  @Override
  public Optional<Posterior> update(Observations more) {

    boolean needsRefit =
        Arrays.stream(more.levels())
            .anyMatch(added -> process.gram().sites().countAt(added) < FEWEST_SITES_TO_UPDATE);
    return needsRefit
        ? Optional.empty()
        : Optional.of(new JointLevels(process.update(more), level));
  }
}
