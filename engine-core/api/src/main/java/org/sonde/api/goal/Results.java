package org.sonde.api.goal;

import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.sonde.api.model.Posterior;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;

/** What a goal draws its answer from. */
public interface Results {
  Problem problem();

  /** The training and imported runs that have ended, by number. */
  List<Run> runs();

  /** The emulators, for the outputs that have values. */
  Map<String, Posterior> posteriors();

  /** How wrong each of those emulators is. */
  Map<String, ErrorEstimate> errors();

  /** A stream that is the same whenever the same study is asked for the same purpose. */
  RandomGenerator random(String purpose);
}
