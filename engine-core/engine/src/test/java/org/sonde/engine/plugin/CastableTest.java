package org.sonde.engine.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonde.api.NoOptions;
import org.sonde.api.Setup;
import org.sonde.api.model.Covariances;
import org.sonde.api.model.Joint;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Parameters;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Prediction;
import org.sonde.api.model.Relaxed;
import org.sonde.api.model.Surrogate;
import org.sonde.api.problem.Site;

class CastableTest {
  private static final double[][] AT = {{0}};

  private interface Constant extends Posterior {
    double mean();

    @Override
    default Observations observations() {
      return Observations.none("y");
    }

    @Override
    default Prediction predict(double[][] points) {
      return new Prediction(new double[] {mean()}, new double[1]);
    }

    @Override
    default double[] noise(double[][] points) {
      throw new ArithmeticException("no noise");
    }

    @Override
    default boolean noisy() {
      return false;
    }

    @Override
    default Prediction leaveOneOut() {
      return predict(AT);
    }
  }

  private record View(double mean) implements Constant, Joint {
    @Override
    public Covariances covariancesWith(double[][] anchors) {
      return points -> new double[] {2 * mean};
    }

    @Override
    public Joint given(List<Site> pending) {
      return this;
    }
  }

  /** Its class says relaxed and not joint, and its capabilities say the opposite. */
  private record Wrapper(double mean) implements Constant, Relaxed {
    @Override
    public boolean relaxes(double value) {
      return false;
    }

    @Override
    public Optional<Posterior> update(Observations more) {
      return Optional.of(new Wrapper(mean + 1));
    }

    @Override
    public <T> Optional<T> capability(Class<T> type) {
      return new View(mean).capability(type);
    }
  }

  private static final class Wrapping implements Surrogate, Surrogate.Factory<NoOptions> {
    @Override
    public Parameters fit(Observations data, Parameters previous, RandomGenerator random) {
      return previous;
    }

    @Override
    public Posterior condition(Observations data, Parameters parameters) {
      return new Wrapper(3);
    }

    @Override
    public boolean offers(Class<?> capability) {
      return capability == Joint.class;
    }

    @Override
    public String name() {
      return "wrapping";
    }

    @Override
    public String summary() {
      return "For a test.";
    }

    @Override
    public Class<NoOptions> options() {
      return NoOptions.class;
    }

    @Override
    public Surrogate create(NoOptions options, Setup setup) {
      return this;
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aSurrogatesPosteriorsCanBeCastToJustWhatTheyForward(boolean shipped) {
    Surrogate surrogate = (Surrogate) provider(shipped).guard(new Wrapping());

    Posterior posterior = surrogate.condition(Observations.none("y"), Parameters.NONE);

    assertThat(posterior).isNotInstanceOf(Relaxed.class);
    assertThat(posterior.means(AT)).containsExactly(3);
    assertThat(((Joint) posterior).covariancesWith(AT).at(AT)).containsExactly(6);
    Joint updated = (Joint) posterior.update(Observations.none("y")).orElseThrow();
    assertThat(updated.covariancesWith(AT).at(AT)).containsExactly(8);
    assertThat(posterior.capability(View.class)).contains(new View(3));
  }

  @Test
  void aWrapperThatAStepMadeIsCastableOnceItIsHandedToAThirdParty() {
    Map<String, Posterior> made = Map.of("y", new Wrapper(1));

    assertThat(Handover.posteriors(provider(false), made).get("y")).isInstanceOf(Joint.class);
    assertThat(Handover.posteriors(provider(true), made).get("y")).isSameAs(made.get("y"));
  }

  @Test
  void aPosteriorWhoseClassIsTruthfulStaysBare() {
    View view = new View(1);

    assertThat(Castable.posterior(view)).isSameAs(view);
  }

  @Test
  void theProxyEqualsItselfAndThrowsWhatItsTargetThrows() {
    Posterior proxy = Castable.posterior(new Wrapper(1));

    assertThat(proxy.equals(Castable.posterior(proxy))).isTrue();
    assertThatThrownBy(() -> proxy.noise(AT)).isInstanceOf(ArithmeticException.class);
  }

  private static Provider provider(boolean shipped) {
    return new Provider(Point.SURROGATE, "wrapping", "", "test", shipped, false, new Wrapping());
  }
}
