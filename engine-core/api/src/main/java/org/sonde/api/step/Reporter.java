package org.sonde.api.step;

import java.util.Map;

/**
 * A step that can also draw a page on demand, for {@code sonde report} and {@code sonde compare}.
 */
public interface Reporter extends Step {
  /** One HTML file about a study, which may be unfinished. */
  String page(Study study);

  /** One HTML file about a comparison, from the content of its {@code results.json}. */
  String comparison(Map<String, Object> results);
}
