package org.sonde.goals;

import java.util.Arrays;
import org.pf4j.Extension;
import org.sonde.api.Option;
import org.sonde.api.Setup;
import org.sonde.api.choice.Acquisition;
import org.sonde.api.choice.Score;

/** The {@code ucb} acquisition: βσ − μ when minimising, and βσ + μ when maximising. */
@Extension
public final class ConfidenceBound implements Acquisition.Factory<ConfidenceBound.Options> {
  /** The options of {@code ucb}. */
  public record Options(
      @Option(
              value =
                  "How many standard deviations to hope for; more explores more. The default is the normal distribution's 90% quantile.",
              fallback = "1.2815515655446004",
              min = 0)
          double beta) {}

  @Override
  public String name() {
    return "ucb";
  }

  @Override
  public String summary() {
    return "An optimistic quantile of the output.";
  }

  @Override
  public Class<Options> options() {
    return Options.class;
  }

  @Override
  public Acquisition create(Options options, Setup setup) {
    Incumbent.require(name(), setup);
    return situation -> {
      Incumbent incumbent = Incumbent.of(situation);
      if (incumbent.best().isEmpty()) {
        return incumbent.chanceOfFeasible();
      }
      Score bound =
          new Marginal(
              incumbent.target(),
              (mean, sd) ->
                  new Marginal.Value(
                      options.beta() * sd - incumbent.sign() * mean,
                      -incumbent.sign(),
                      options.beta()));
      return new OptimisticBound(
          bound, -incumbent.best().getAsDouble(), incumbent.chanceOfFeasible());
    };
  }

  /** The bound, with its excess over the incumbent multiplied by the probability of feasibility. */
  private record OptimisticBound(Score bound, double best, Score chance) implements Score {
    @Override
    public double[] at(double[][] points) {
      double[] scores = bound.at(points);
      double[] chances = chance.at(points);
      Arrays.setAll(scores, i -> discounted(scores[i], chances[i]));
      return scores;
    }

    @Override
    public double withGradient(double[] point, double[] gradient) {
      double score = bound.withGradient(point, gradient);
      if (score <= best) {
        return score;
      }
      double[] chanceGradient = new double[point.length];
      double likely = chance.withGradient(point, chanceGradient);
      Arrays.setAll(gradient, k -> likely * gradient[k] + (score - best) * chanceGradient[k]);
      return discounted(score, likely);
    }

    @Override
    public double[][] hints() {
      return chance.hints();
    }

    private double discounted(double score, double likely) {
      return score <= best || likely == 1 ? score : best + likely * (score - best);
    }
  }
}
