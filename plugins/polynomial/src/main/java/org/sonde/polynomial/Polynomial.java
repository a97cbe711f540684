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
    return Parameters.NONE.with(DEGREES, flatten(terms));
  }

  @Override
  public Posterior condition(Observations data, Parameters parameters) {
    Observations used = highestLevel(data);
    Optional<double[]> degrees = parameters.find(DEGREES);
    Approximation approximation =
        degrees.isPresent()
            ? leastSquares(used, unflatten(degrees.get()))
            : Projection.of(domain, used).orElseGet(() -> leastSquares(used, List.of()));
    return new PolynomialPosterior(data, approximation, used.levels()[0] == topLevel);
  }

  @Override
  public boolean offers(Class<?> capability) {
    return capability.isAssignableFrom(Anova.class);
  }

  private Approximation leastSquares(Observations data, List<MultiIndex> terms) {
    LeastSquares fit = new LeastSquares(Family.of(domain), data);
    fit.add(terms);
    List<String> notes = new ArrayList<>();
    notes.add(
        "The polynomial for '%s' is a least-squares fit. Its standard deviation comes from its leave-one-out residuals, and grows with a point's leverage."
            .formatted(data.output()));
    if (fit.terms().size() <= terms.size()) {
      notes.add(
          "The polynomial for '%s' has %s terms, but its runs determine only %s; add runs or lower 'degree'."
              .formatted(data.output(), terms.size() + 1, fit.terms().size()));
    }
    return fit.approximation(notes);
  }

  /** The degrees of every term but the constant, one term after another. */
  private static double[] flatten(List<MultiIndex> terms) {
    return terms.stream()
        .filter(term -> term.total() > 0)
        .flatMapToInt(term -> Arrays.stream(term.entries()))
        .asDoubleStream()
        .toArray();
  }

  private List<MultiIndex> unflatten(double[] degrees) {
    int d = domain.dimension();
    int[] whole = Arrays.stream(degrees).mapToInt(each -> (int) each).toArray();
    return IntStream.range(0, whole.length / d)
        .mapToObj(t -> new MultiIndex(Arrays.copyOfRange(whole, t * d, (t + 1) * d)))
        .toList();
  }

  private static Observations highestLevel(Observations data) {
    return data.atLevel(Arrays.stream(data.levels()).max().orElseThrow());
  }
}
