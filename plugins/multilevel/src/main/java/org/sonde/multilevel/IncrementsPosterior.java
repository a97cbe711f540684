package org.sonde.multilevel;

import java.util.List;
import org.sonde.api.model.Increments;
import org.sonde.api.model.Kriging;
import org.sonde.api.model.Observations;

/**
 * A recursive posterior with every ρ equal to 1, so that a run needs a partner only at the level
 * just below.
 */
final class IncrementsPosterior extends RecursivePosterior implements Increments {
  IncrementsPosterior(Observations data, List<LevelModel> levelModels, List<String> warnings) {
    super(data, levelModels, warnings);
  }

  @Override
  RecursivePosterior with(List<LevelModel> others) {
    return new IncrementsPosterior(data, others, warnings());
  }

  @Override
  public Kriging increment(int level) {
    return levelModels.get(level).part();
  }

  @Override
  public List<Integer> partners(int level) {
    return level == 0 ? List.of() : List.of(level - 1);
  }
}
