package org.sonde.kriging.process;

import java.util.List;
import java.util.Optional;
import org.sonde.api.model.Correlation;
import org.sonde.api.model.Covariances;
import org.sonde.api.model.Kriging;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Posterior;
import org.sonde.api.problem.Site;

/** A process of one level, which stands for one level of the problem and ignores the others. */
public class KrigingPosterior extends LevelPosterior implements Kriging {
  private final Observations data;
  private final int problemLevel;
  private final CovarianceExpansion expansion;

  /**
   * Wraps a process.
   *
   * @param data the observations that it was given, at the problem's levels
   */
  public KrigingPosterior(Conditioned process, Observations data, int problemLevel) {
    super(process, 0);
    this.data = data;
    this.problemLevel = problemLevel;
    expansion = new CovarianceExpansion(process, 0);
  }

  /** The observations at one level, numbered as the only level of a process. */
  public static Observations own(Observations data, int problemLevel) {
    Observations own = data.atLevel(problemLevel);
    return new Observations(
        own.output(), own.points(), new int[own.size()], own.values(), own.curves());
  }

  @Override
  public Observations observations() {
    return data;
  }

  @Override
  public Correlation correlation() {
    return process.gram().prior.correlations().get(0);
  }

  @Override
  public double processVariance() {
    return process.gram().prior.variances()[0];
  }

  @Override
  public double[][] sites() {
    return process.gram().sites().points();
  }

  @Override
  public int trendTerms() {
    return process.gram().trend.size();
  }

  @Override
  public double[] expansion(double[][] points) {
    return expansion.at(points).data();
  }

  @Override
  public double[] expansionGradient(double[] point, double[] coefficients) {
    return expansion.gradient(point, coefficients);
  }

  @Override
  public Covariances covariancesWith(double[][] anchors) {
    return expansion.covariancesWith(anchors, 0);
  }

  @Override
  public KrigingPosterior given(List<Site> pending) {
    List<Site> own =
        pending.stream()
            .filter(site -> site.level() == problemLevel)
            .map(site -> new Site(site.point(), 0))
            .toList();
    return own.isEmpty() ? this : new KrigingPosterior(process.given(own), data, problemLevel);
  }

  @Override
  public Optional<Posterior> update(Observations more) {
    return Optional.of(
        new KrigingPosterior(
            process.update(own(more, problemLevel)), data.followedBy(more), problemLevel));
  }

  @Override
  int[] siteOfEach() {
    int[] own = process.gram().sites().siteOf();
    int[] sites = new int[data.size()];
    for (int i = 0, next = 0; i < sites.length; i++) {
      sites[i] = data.levels()[i] == problemLevel ? own[next++] : -1;
    }
    return sites;
  }
}
