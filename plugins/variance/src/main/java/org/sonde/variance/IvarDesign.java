package org.sonde.variance;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.pf4j.Extension;
import org.sonde.api.Option;
import org.sonde.api.Setup;
import org.sonde.api.choice.Design;
import org.sonde.api.model.Joint;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Parameters;
import org.sonde.api.model.Surrogate;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Site;

/** The {@code ivar} design. */
@Extension
public final class IvarDesign implements Design.Factory<IvarDesign.Options> {
  /** The options of the design. */
  public record Options(
      @Option(
              value =
                  "Place this many points at a time, each group given the earlier ones. By default all at once.",
              min = 1)
          Optional<Integer> batch,
      @Option(
              "The prior whose variance to reduce. By default the workflow's surrogate, with typical values for whatever it would fit.")
          Optional<Surrogate> surrogate,
      @Option(value = METHOD, fallback = "quadrature") Method method,
      @Option(value = NODES, fallback = "4096", min = 16, max = 262_144) int nodes,
      @Option(value = STARTS, fallback = "6", min = 1, max = 100) int starts)
      implements IvarOptions {}

  @Override
  public String name() {
    return "ivar";
  }

  @Override
  public String summary() {
    return "The points that leave a Gaussian process the least average variance.";
  }

  @Override
  public Class<Options> options() {
    return Options.class;
  }

  @Override
  public Design create(Options options, Setup setup) {
    Surrogate surrogate = options.surrogate().orElseGet(setup::surrogate).latent();
    Problem problem = setup.problem();
    options.objection(surrogate, problem.domain()).ifPresent(reason -> setup.reject("", reason));
    return (domain, count, random) -> {
      Observations none = Observations.none(problem.goal().output());
      Joint prior =
          surrogate
              .condition(none, surrogate.fit(none, Parameters.NONE, random))
              .capability(Joint.class)
              .orElseThrow();
      int group =
          Math.min(
              options.batch().orElse(count), BatchSearch.MOST_COORDINATES / domain.dimension());
      Set<Site> placed = new LinkedHashSet<>();
      for (int done = 0; done < count; done += group) {
        BatchSearch search =
            new BatchSearch(List.of(prior.given(List.copyOf(placed))), options, problem, random);
        Arrays.stream(
                search.best(Math.min(group, count - done), Optional.empty(), options.starts()))
            .forEach(point -> placed.add(new Site(domain.snap(point), problem.topLevel())));
      }
      // Rounding to integers can merge points; others then take their places.
      Stream<Site> spare =
          Arrays.stream(domain.spread(4 * count, random))
              .map(point -> new Site(point, problem.topLevel()));
      return Stream.concat(placed.stream(), spare)
          .distinct()
          .limit(count)
          .map(Site::point)
          .toArray(double[][]::new);
    };
  }
}
