package org.sonde.kriging.average;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.sonde.api.model.Transform;
import org.sonde.kriging.kernel.Family;

/** One model of the average: a kernel family on a scale. */
record Model(Transform transform, Family family) {
  static final List<Model> ALL =
      Arrays.stream(Transform.values())
          .flatMap(scale -> Arrays.stream(Family.values()).map(family -> new Model(scale, family)))
          .toList();

  /** The name of its part of the stored parameters. */
  String key() {
    return (transform.name() + "/" + family.name()).toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Whether it is an ordinary stationary process, in the output's own units. */
  boolean plain() {
    return transform == Transform.NONE && family.plain();
  }
}
