package org.sonde.analysis;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntFunction;
import org.sonde.api.problem.Domain;

/** An entry of the summary with one value under each input's name. */
public final class ByInput {
  private ByInput() {}

  public static Map<String, Object> of(Domain domain, IntFunction<Object> value) {
    Map<String, Object> values = new LinkedHashMap<>();
    for (int k = 0; k < domain.dimension(); k++) {
      values.put(domain.inputs().get(k).name(), value.apply(k));
    }
    return values;
  }
}
