package org.sonde.api.problem;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

class GoalTest {
  private static final Goal.Objective STIFF = new Goal.Objective("stiffness", true);
  private static final List<Goal.Constraint> LIGHT = List.of(new Goal.Constraint("mass", 0, 2));

  @Test
  void oneObjectiveIsWhatTheFirstReleaseKnewAndTwoAreNot() {
    Goal one = Goal.of("stiffness", List.of(STIFF), List.of(), LIGHT);
    assertThat(one)
        .isEqualTo(new Goal(Goal.Kind.MAXIMIZE, "stiffness", OptionalDouble.empty(), LIGHT));
    assertThat(one.hasKind()).isTrue();

    Goal two =
        Goal.of("stiffness", List.of(STIFF, new Goal.Objective("price", false)), List.of(), LIGHT);
    assertThat(List.of(two.hasKind(), two.optimises(), two.global())).containsOnly(false);
    assertThat(two.required()).containsExactly("stiffness", "price", "mass");
    assertThat(two.needs("colour")).isFalse();
  }

  @Test
  void aMissingOrInfeasibleValueHasNoFiniteLoss() {
    Goal goal = Goal.of("stiffness", List.of(STIFF), List.of(), LIGHT);
    assertThat(goal.loss(Map.of("stiffness", 7.0, "mass", 2.0))).isEqualTo(-7);
    assertThat(
            List.of(
                Map.of("stiffness", 7.0, "mass", 2.1),
                Map.of("stiffness", 7.0),
                Map.of("mass", 1.0)))
        .allMatch(outputs -> goal.loss(outputs) == Double.POSITIVE_INFINITY);
  }

  @Test
  void anExcursionSeeksAContourAndAnEmulatorNeedsEverything() {
    assertThat(new Goal(Goal.Kind.EXCURSION, "y", OptionalDouble.of(3), List.of()).contour())
        .hasValue(3);
    assertThat(Goal.of("y", List.of(), List.of(new Goal.Interest("y", 1, 2)), List.of()).contour())
        .isEmpty();
    Goal emulation = new Goal(Goal.Kind.EMULATE, "y", OptionalDouble.empty(), List.of());
    assertThat(emulation.needs("z")).isTrue();
    assertThat(emulation.required()).isEmpty();
  }
}
