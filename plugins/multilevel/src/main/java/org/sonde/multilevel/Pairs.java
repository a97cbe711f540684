package org.sonde.multilevel;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.sonde.api.model.Observations;
import org.sonde.kriging.process.KrigingPosterior;
import org.sonde.kriging.process.Sites;

/**
 * One level's runs, each with the value of the level below at the same point. The run that gave
 * that value is its partner. Runs are matched by their points, never by their order.
 *
 * @param runs numbered as level 0, as a process of one level needs them
 * @param unmatched the points where the level below was never run, and its emulator stands in
 */
record Pairs(Observations runs, double[] below, List<double[]> unmatched) {
  static Pairs of(Observations data, int level, Function<double[][], double[]> emulatorBelow) {
    Map<Sites.Key, Double> known = means(data);
    Observations runs =
        KrigingPosterior.own(data.where(i -> !onlyPartners(known, data.points()[i], level)), level);
    double[] below = new double[runs.size()];
    List<double[]> unmatched = new ArrayList<>();
    for (int i = 0; level > 0 && i < below.length; i++) {
      Double partner = known.get(Sites.key(runs.points()[i], level - 1));
      if (partner == null) {
        unmatched.add(runs.points()[i]);
      }
      below[i] =
          partner != null ? partner : emulatorBelow.apply(new double[][] {runs.points()[i]})[0];
    }
    return new Pairs(runs, below, unmatched);
  }

  /** The mean of the runs at each site. */
  static Map<Sites.Key, Double> means(Observations data) {
    Sites sites = Sites.pool(data);
    Map<Sites.Key, Double> means = new HashMap<>();
    for (int i = 0; i < sites.size(); i++) {
      means.put(Sites.key(sites.points()[i], sites.levels()[i]), sites.means()[i]);
    }
    return means;
  }

  /**
   * Whether the point was run at the level above and not at the level below. Such a run was made
   * only as a partner, and is left out of its own level's fit.
   */
  static boolean onlyPartners(Map<Sites.Key, Double> known, double[] point, int level) {
    return level > 0
        && !known.containsKey(Sites.key(point, level - 1))
        && known.containsKey(Sites.key(point, level + 1));
  }
}
