package org.sonde.api.choice;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.sonde.api.problem.Goal;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;
import org.sonde.api.problem.Site;

class SituationTest {
  @Test
  void theLatentViewKeepsTheRuns() {
    Site site = new Site(new double[] {0}, 0);
    Run run =
        new Run(
            1,
            0,
            Run.Purpose.TRAINING,
            site,
            site.point(),
            Run.Status.OK,
            Map.of("y", 2.0),
            1,
            0,
            "");
    Goal goal = Goal.of("y", List.of(), List.of(), List.of());
    Problem problem = new Problem(null, List.of("y"), List.of(), goal, null);
    Situation situation =
        new Situation(problem, Map.of(), List.of(), 0, new SplittableRandom(1), List.of(run));

    assertThat(situation.latent().runs()).containsExactly(run);
  }
}
