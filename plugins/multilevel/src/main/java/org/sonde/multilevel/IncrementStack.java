package org.sonde.multilevel;

import java.util.List;
import org.sonde.api.model.Increments;
import org.sonde.api.model.Kriging;
import org.sonde.api.model.Observations;

/** A stack whose factors are all 1, so that a level needs only the one just below as a partner. */
final class IncrementStack extends Stack implements Increments {
  IncrementStack(Observations data, List<Storey> storeys, List<String> warnings) {
    super(data, storeys, warnings);
  }

  @Override
  Stack with(List<Storey> others) {
    return new IncrementStack(data, others, warnings());
  }

  @Override
  public Kriging increment(int level) {
    return storeys.get(level).part();
  }

  @Override
  public List<Integer> partners(int level) {
    return level == 0 ? List.of() : List.of(level - 1);
  }
}
