package org.sonde.sequential;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.pf4j.Extension;
import org.sonde.api.Option;
import org.sonde.api.Setup;
import org.sonde.api.choice.Pick;
import org.sonde.api.choice.Search;
import org.sonde.api.problem.Domain;

/**
 * The {@code smc} search: subset simulation. Each stage keeps the best fifth of the particles, and
 * spreads copies of them by Metropolis moves over the set that is at least as high.
 */
@Extension
public final class SmcSearch implements Search.Factory<SmcSearch.Options> {
  /** Each stage keeps one particle in this many, and copies it as many times. */
  private static final int COPIES = 5;

  /** Metropolis moves in each stage, which separate the copies. */
  private static final int MOVES = 3;

  /**
   * The stages stop once all particles' scores agree to this share of the ascent's unit: they are
   * then on one peak.
   */
  private static final double CONVERGED = 1e-3;

  /** The options of {@code smc}. */
  public record Options(
      @Option(value = "How many points move together.", fallback = "200", min = 10, max = 100_000)
          int particles,
      @Option(
              value = "The most stages. Each narrows the search to a fifth of the volume.",
              fallback = "12",
              min = 1,
              max = 1000)
          int stages) {}

  @Override
  public String name() {
    return "smc";
  }

  @Override
  public String summary() {
    return "Gathers a cloud of points on ever higher scores, by sequential Monte Carlo, then climbs from the best.";
  }

  @Override
  public Class<Options> options() {
    return Options.class;
  }

  @Override
  public Search create(Options options, Setup setup) {
    return new AscentSearch(
        COPIES * options.particles(),
        (ascent, candidates, random) -> {
          List<Pick> particles =
              candidates.subList(0, Math.min(candidates.size(), options.particles()));
          Pick best = particles.get(0);
          for (int stage = 0; stage < options.stages() && !converged(particles, ascent); stage++) {
            int kept = stage == 0 ? particles.size() : particles.size() / COPIES;
            particles = spread(particles.subList(0, kept), options.particles(), ascent, random);
            best = particles.get(0).score() > best.score() ? particles.get(0) : best;
          }
          return List.of(ascent.from(best));
        });
  }

  private static boolean converged(List<Pick> particles, LocalAscent ascent) {
    return !(particles.get(0).score() - particles.get(particles.size() - 1).score()
        > CONVERGED * ascent.unit());
  }

  /** Copies of the survivors after their moves, best first. */
  private static List<Pick> spread(
      List<Pick> survivors, int size, LocalAscent ascent, RandomGenerator random) {
    double level = survivors.get(survivors.size() - 1).score();
    List<Pick> particles = new ArrayList<>();
    IntStream.range(0, size).forEach(i -> particles.add(survivors.get(i % survivors.size())));
    for (int move = 0; move < MOVES; move++) {
      double[][] proposals = new double[size][];
      Arrays.setAll(
          proposals, i -> proposal(particles.get(i).point(), survivors, ascent.domain(), random));
      int[] usable =
          IntStream.range(0, size)
              .filter(
                  i ->
                      ascent.domain().contains(proposals[i]) && ascent.allowed().test(proposals[i]))
              .toArray();
      double[] scores =
          RankedCandidates.scores(
              Arrays.stream(usable).mapToObj(i -> proposals[i]).toArray(double[][]::new),
              ascent.objective());
      for (int k = 0; k < usable.length; k++) {
        if (scores[k] >= level) {
          particles.set(usable[k], new Pick(proposals[usable[k]], scores[k]));
        }
      }
    }
    particles.sort(Comparator.comparingDouble(Pick::score).reversed());
    return particles;
  }

  /**
   * A differential evolution proposal: a random multiple of the difference between two survivors,
   * which adapts to the size and orientation of their set.
   */
  private static double[] proposal(
      double[] from, List<Pick> survivors, Domain domain, RandomGenerator random) {
    double[] a = survivors.get(random.nextInt(survivors.size())).point();
    double[] b = survivors.get(random.nextInt(survivors.size())).point();
    double stride = Math.pow(0.05, random.nextDouble());
    double[] lower = domain.lower();
    double[] upper = domain.upper();
    double[] to = new double[from.length];
    Arrays.setAll(
        to,
        k ->
            Math.max(
                lower[k],
                Math.min(
                    upper[k], from[k] + stride * (a[k] - b[k]) * random.nextDouble(0.7, 1.3))));
    return domain.snap(to);
  }
}
