package org.sonde.polynomial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.sonde.api.model.Anova;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Parameters;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Surrogate;
import org.sonde.api.problem.Domain;

/** The polynomial surrogate. Its only parameters are the degrees of a least-squares fit's terms. */
record Polynomial(Domain domain, int topLevel, boolean mayProject, Optional<Integer> degree)
    implements Surrogate {
  private static final String DEGREES = "degrees";

  @Override
  public Parameters fit(Observations data, Parameters previous, RandomGenerator random) {
    Observations used = highestLevel(data);
    if (mayProject && degree.isEmpty() && Projection.of(domain, used).isPresent()) {
      return Parameters.NONE;
    }
    List<MultiIndex> terms =
        degree
            .map(total -> Truncation.upTo(domain.dimension(), total))
            .orElseGet(() -> Truncation.best(Family.of(domain), used));
    return Parameters.NONE.with(
        DEGREES,
        terms.stream()
            .filter(term -> term.total() > 0)
            .flatMapToInt(term -> Arrays.stream(term.entries()))
            .asDoubleStream()
            .toArray());
  }

  @Override
  public Posterior condition(Observations data, Parameters parameters) {
    Observations used = highestLevel(data);
    Optional<double[]> degrees = parameters.find(DEGREES);
    Approximation approximation =
        (degrees.isPresent() ? Optional.<Approximation>empty() : Projection.of(domain, used))
            .orElseGet(() -> leastSquares(used, degrees.orElse(new double[0])));
    return new PolynomialPosterior(data, approximation, used.levels()[0] == topLevel);
  }

  @Override
  public boolean offers(Class<?> capability) {
    return capability.isAssignableFrom(Anova.class);
  }

  private Approximation leastSquares(Observations data, double[] degrees) {
    int d = domain.dimension();
    List<MultiIndex> terms =
        IntStream.range(0, degrees.length / d)
            .mapToObj(
                t ->
                    new MultiIndex(
                        IntStream.range(0, d).map(k -> (int) degrees[t * d + k]).toArray()))
            .toList();
    LeastSquares fit = new LeastSquares(Family.of(domain), data);
    fit.add(terms);
    String subject = "The polynomial for '" + data.output() + "'";
    List<String> notes = new ArrayList<>();
    notes.add(
        subject
            + " is a least-squares fit. Its standard deviation comes from its leave-one-out residuals, and grows with a point's leverage.");
    if (fit.terms().size() <= terms.size()) {
      notes.add(
          subject
              + " has "
              + (terms.size() + 1)
              + " terms, but its runs determine only "
              + fit.terms().size()
              + "; add runs or lower 'degree'.");
    }
    return fit.approximation(notes);
  }

  private static Observations highestLevel(Observations data) {
    return data.atLevel(Arrays.stream(data.levels()).max().orElseThrow());
  }
}
