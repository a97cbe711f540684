package org.sonde.variance;

import java.util.Optional;
import org.pf4j.Extension;
import org.sonde.api.Option;
import org.sonde.api.Setup;
import org.sonde.api.choice.Acquisition;
import org.sonde.api.choice.BatchAcquisition;
import org.sonde.api.choice.Score;
import org.sonde.api.choice.Situation;
import org.sonde.api.model.Kriging;
import org.sonde.api.model.Surrogate;
import org.sonde.api.problem.Domain;

/** The {@code ivar} acquisition. */
@Extension
public final class IvarAcquisition implements Acquisition.Factory<IvarAcquisition.Options> {
  /** The options of the acquisition. */
  public record Options(
      @Option(value = METHOD, fallback = "quadrature") Method method,
      @Option(value = NODES, fallback = "4096", min = 16, max = 262_144) int nodes,
      @Option(value = STARTS, fallback = "2", min = 1, max = 100) int starts)
      implements IvarOptions {}

  @Override
  public String name() {
    return "ivar";
  }

  @Override
  public String summary() {
    return "Like imse, and then moves all the points of a batch together.";
  }

  @Override
  public Class<Options> options() {
    return Options.class;
  }

  @Override
  public Acquisition create(Options options, Setup setup) {
    return new Ivar(options, setup.problem().domain());
  }

  private record Ivar(Options options, Domain domain) implements BatchAcquisition {
    @Override
    public Score prepare(Situation situation) {
      return ImseScore.of(
          seen(situation),
          0,
          false,
          posterior ->
              options.method() == IvarOptions.Method.CLOSED_FORM
                  ? new ClosedForm(posterior.capability(Kriging.class).orElseThrow(), domain)
                  : Quadrature.of(
                      posterior,
                      situation.level(),
                      domain.spread(options.nodes(), situation.random())));
    }

    @Override
    public double[][] improve(Situation situation, double[][] batch) {
      return batch.length * domain.dimension() > BatchSearch.MOST_COORDINATES
          ? batch
          : new BatchSearch(
                  seen(situation).posteriors().values(),
                  options,
                  situation.problem(),
                  situation.random())
              .best(batch.length, Optional.of(batch), options.starts());
    }

    @Override
    public boolean weighsLevels() {
      return true;
    }

    @Override
    public Optional<String> objection(Surrogate surrogate) {
      return options.objection(surrogate, domain);
    }

    private Situation seen(Situation situation) {
      return Processes.in(
          situation, posterior -> options.method() == IvarOptions.Method.CLOSED_FORM);
    }
  }
}
