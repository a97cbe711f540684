package org.sonde.engine.binding;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.sonde.api.BadInputException;
import org.sonde.api.model.Joint;
import org.sonde.api.model.Levelled;
import org.sonde.api.model.Nested;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Parameters;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Relaxed;
import org.sonde.api.model.Smooth;
import org.sonde.api.model.Surrogate;
import org.sonde.api.model.TrainingData;
import org.sonde.api.model.Transform;
import org.sonde.api.problem.Output;
import org.sonde.api.problem.Problem;

/** Gives any surrogate the logarithm of each output with {@code scale: log}. */
record LogScaled(Surrogate latent, Problem problem) implements Surrogate {
  /** What a logarithm leaves true. A kernel or a closed form holds only for the latent values. */
  private static final List<Class<?>> KEPT =
      List.of(
          Posterior.class, Joint.class, Levelled.class, Nested.class, Relaxed.class, Smooth.class);

  /** Whether any output asks for it. */
  static boolean needed(Problem problem) {
    return problem.declarations().stream().anyMatch(output -> output.scale() == Output.Scale.LOG);
  }

  /** The problem as the surrogate inside must see it, with the goal's values as logarithms. */
  static Problem latentProblem(Problem problem) {

    return new Problem(
        problem.domain(),
        problem.outputs(),
        problem.levels(),
        problem.goal().transformed(output -> transform(problem, output)),
        problem.budget(),
        problem.declarations().stream()
            .map(
                output ->
                    output.scale() == Output.Scale.LOG
                        ? new Output(
                            output.name(), "", Output.Scale.LINEAR, output.formula(), output.grid())
                        : output)
            .toList());
  }

  @Override
  public Parameters fit(Observations data, Parameters previous, RandomGenerator random) {
    return latent.fit(transformed(data), previous, random);
  }

  @Override
  public Parameters train(TrainingData data, Parameters previous, RandomGenerator random) {
    return latent.train(data.with(transformed(data.observations())), previous, random);
  }

  @Override
  public Posterior condition(Observations data, Parameters parameters) {
    return transform(problem, data.output())
        .restore(latent.condition(transformed(data), parameters), data);
  }

  @Override
  public boolean offers(Class<?> capability) {
    return KEPT.contains(capability) && latent.offers(capability);
  }

  private Observations transformed(Observations data) {
    Transform transform = transform(problem, data.output());
    if (!Arrays.stream(data.values()).allMatch(transform::admits)) {
      throw new BadInputException(
          "'" + data.output() + "' has scale: log, and a value at or below 0; set scale: auto");
    }
    return transform.apply(data);
  }

  private static Transform transform(Problem problem, String output) {
    return problem.output(output).scale() == Output.Scale.LOG ? Transform.LOG : Transform.NONE;
  }
}
