package org.sonde.kriging.process;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.sonde.api.model.Covariances;
import org.sonde.api.model.Joint;
import org.sonde.api.model.LinearSmoother;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Prediction;
import org.sonde.api.model.Slope;
import org.sonde.api.problem.Site;

/** One level of a process, as a posterior. */
public class LevelPosterior implements Joint {
  protected final Conditioned process;
  protected final int level;

  public LevelPosterior(Conditioned process, int level) {
    this.process = process;
    this.level = level;
  }

  public Conditioned process() {
    return process;
  }

  @Override
  public <T> Optional<T> capability(Class<T> type) {
    return type == LinearSmoother.class
        ? Optional.of(type.cast(new KrigingWeights(process, level, siteOfEach())))
        : Joint.super.capability(type);
  }

  /** The site of each observation; -1 for one that the process ignores. */
  int[] siteOfEach() {
    return Arrays.copyOf(process.gram().sites().siteOf(), observations().size());
  }

  @Override
  public Observations observations() {
    return process.observations();
  }

  @Override
  public Prediction predict(double[][] points) {
    return process.predict(points, level);
  }

  @Override
  public double[] means(double[][] points) {
    return process.means(points, level);
  }

  @Override
  public Slope slope(double[] point) {
    return process.slope(point, level);
  }

  @Override
  public double[] noise(double[][] points) {
    return process.noise(points, level);
  }

  @Override
  public boolean noisy() {
    return process.gram().prior.noises()[level] > 0;
  }

  @Override
  public boolean stochastic() {
    // Noise found without differing replicates may be deterministic roughness, which a
    // repeated run would not average out.
    return noisy()
        && (process.settings().noise() != Settings.Noise.AUTO
            || process.gram().sites().disagreeAt(level));
  }

  @Override
  public Prediction leaveOneOut() {
    return LeaveOneOut.of(process, level);
  }

  @Override
  public List<String> warnings() {
    return Diagnosis.warnings(process, level);
  }

  @Override
  public Covariances covariancesWith(double[][] anchors) {
    return process.covariances(level, anchors, level);
  }

  @Override
  public Joint given(List<Site> pending) {
    return new LevelPosterior(process.given(pending), level);
  }
}
