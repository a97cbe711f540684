package org.sonde.variance;

import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sonde.api.choice.Score;
import org.sonde.api.choice.Situation;
import org.sonde.api.model.Joint;
import org.sonde.api.model.Kriging;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Spectral;
import org.sonde.api.problem.Domain;

/**
 * Chooses the cheaper of the sine series and quadrature, and checks its accuracy at points of high
 * variance.
 */
final class AutoMethod {
  /**
   * More nodes are taken if the integrals over their two halves differ by more than this share. The
   * error of the whole rule is several times smaller than that difference.
   */
  private static final double QUADRATURE_TOLERANCE = 0.025;

  /** The series is used only if it reproduces the posterior variance to this relative error. */
  private static final double HILBERT_TOLERANCE = 0.02;

  private static final int FEWEST_NODES = 1024;
  private static final int MOST_NODES = 16_384;

  /**
   * The fixed number of nodes beyond three inputs. No affordable number passes the check there, and
   * this many are enough to rank points.
   */
  private static final int NODES_FOR_MANY_INPUTS = 2048;

  /** Bounds the matrix of covariances between nodes and sites, and so time and memory. */
  private static final int MOST_NODES_TIMES_SITES = 1 << 22;

  /** How many points the accuracy is checked at. */
  private static final int PROBES = 8;

  private AutoMethod() {}

  static Score choose(Joint posterior, Situation situation) {
    Optional<Kriging> process = posterior.capability(Kriging.class);
    if (process.isPresent() && triesSeries(posterior, situation)) {
      Kriging kriging = process.get();
      int sites = kriging.sites().length;
      Optional<SineBasis> basis =
          kriging
              .correlation()
              .capability(Spectral.class)
              .map(kernel -> SineBasis.suiting(kernel, sites, Optional.empty(), Optional.empty()));
      if (basis.isPresent() && basis.get().count() <= 2 * mostNodes(sites)) {
        Hilbert hilbert = new Hilbert(kriging, basis.get());
        if (hilbert.disagreement(probes(posterior, situation)) < HILBERT_TOLERANCE) {
          return hilbert;
        }
      }
    }
    return quadrature(posterior, situation);
  }

  /**
   * The series is tried only when fewer than 32 nodes for each site are affordable: so few would
   * miss the gaps of the design.
   */
  static boolean triesSeries(Posterior posterior, Situation situation) {
    Domain domain = situation.problem().domain();
    return domain.dimension() <= 2
        && ImseAcquisition.isPlainBox(domain)
        && Processes.behind(posterior)
            .capability(Kriging.class)
            .map(process -> process.sites().length)
            .filter(sites -> mostNodes(sites) < 32 * sites)
            .isPresent();
  }

  /** Quadrature with as many nodes as its own check asks for, within a bounded cost. */
  static Quadrature quadrature(Joint posterior, Situation situation) {
    Domain domain = situation.problem().domain();
    int sites = posterior.observations().size();
    int most =
        domain.dimension() > 2
            ? Math.min(mostNodes(sites), 2 * NODES_FOR_MANY_INPUTS)
            : mostNodes(sites);
    Optional<double[][]> lattice = domain.enumerate(most);
    if (lattice.isPresent()) {
      return Quadrature.of(posterior, situation.level(), lattice.get());
    }
    // With levels the integral is taken for each level at every choice, and only ranks
    // points, so a small fixed rule is used.
    if (domain.dimension() > 3 || situation.problem().topLevel() > 0) {
      return Quadrature.of(
          posterior,
          situation.level(),
          domain.spread(
              Math.min(
                  most,
                  situation.problem().topLevel() > 0
                      ? Math.max(
                          Integer.highestOneBit(4 * sites),
                          Math.min(1024, 256 * domain.dimension()))
                      : NODES_FOR_MANY_INPUTS),
              situation.random()));
    }
    int count = Math.min(most, Math.max(FEWEST_NODES, Integer.highestOneBit(16 * sites)));
    Quadrature rule =
        Quadrature.of(posterior, situation.level(), domain.spread(count, situation.random()));
    if (count < most) {
      // The error falls about as the reciprocal of the count.
      double errorOverTolerance =
          rule.disagreement(probes(posterior, situation)) / QUADRATURE_TOLERANCE;
      if (errorOverTolerance > 1) {
        return Quadrature.of(
            posterior,
            situation.level(),
            domain.spread(
                (int)
                    Math.min(
                        most,
                        count * Math.pow(2, Math.ceil(Math.log(errorOverTolerance) / Math.log(2)))),
                situation.random()));
      }
    }
    return rule;
  }

  private static int mostNodes(int sites) {
    return Math.max(
        FEWEST_NODES,
        Math.min(MOST_NODES, Integer.highestOneBit(MOST_NODES_TIMES_SITES / Math.max(1, sites))));
  }

  /** The points of highest variance among a few, which is where the next run will go. */
  private static double[][] probes(Posterior posterior, Situation situation) {
    double[][] points = situation.problem().domain().spread(8 * PROBES, situation.random());
    double[] variances = posterior.predict(points).variances();
    return IntStream.range(0, points.length)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -variances[i]))
        .limit(PROBES)
        .map(i -> points[i])
        .toArray(double[][]::new);
  }
}
