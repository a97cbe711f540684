package org.sonde.goals.relaxed;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Relaxed;
import org.sonde.api.problem.Site;
import org.sonde.kriging.process.Conditioned;
import org.sonde.kriging.process.Diagnosis;
import org.sonde.kriging.process.KrigingPosterior;
import org.sonde.kriging.process.Settings;
import org.sonde.kriging.process.Sites;

/** A process conditioned on relaxed values. Its observations are the true ones. */
public final class RelaxedPosterior extends KrigingPosterior implements Relaxed {
  private final Settings settings;
  private final Selection selection;
  private final Candidate chosen;
  private final int top;

  private RelaxedPosterior(
      Conditioned process,
      Settings settings,
      Selection selection,
      Candidate chosen,
      Observations data,
      int top) {
    super(process, data, top);
    this.settings = settings;
    this.selection = selection;
    this.chosen = chosen;
    this.top = top;
  }

  static RelaxedPosterior of(
      Settings settings, Selection selection, Candidate chosen, Observations data, int top) {
    Conditioned process = chosen.condition(selection.noise().fixedIn(settings), own(data, top));
    return new RelaxedPosterior(process, settings, selection, chosen, data, top);
  }

  @Override
  public RelaxedPosterior given(List<Site> more) {
    return new RelaxedPosterior(
        super.given(more).process(), settings, selection, chosen, observations(), top);
  }

  @Override
  public Optional<Posterior> update(Observations more) {
    if (chosen.ranges().intervals().isEmpty()) {
      return Optional.of(
          new RelaxedPosterior(
              process.update(own(more, top)),
              settings,
              selection,
              chosen,
              observations().followedBy(more),
              top));
    }
    // A new run can move every relaxed value, so the factor alone cannot be extended.
    return Optional.of(of(settings, selection, chosen, observations().followedBy(more), top));
  }

  @Override
  public boolean relaxes(double value) {
    return chosen.ranges().contains(value);
  }

  @Override
  public boolean stochastic() {
    // Noise found without differing replicates may be deterministic roughness, which a
    // repeated run would not average out.
    return noisy() && (settings.noise() != Settings.Noise.AUTO || replicatesDiffer());
  }

  @Override
  public List<String> warnings() {
    if (!relaxesAny()) {
      return Stream.concat(super.warnings().stream(), foundNoise().stream()).toList();
    }
    return foundNoise();
  }

  @Override
  public List<String> notes() {
    String output = "'" + observations().output() + "'";
    return !relaxesAny()
        ? List.of()
        : List.of(
            "The emulator of %s is relaxed: it is accurate only in its range of interest, where %s is %s. Elsewhere its means and error bars do not follow the runs; use surrogate: gp to predict there."
                .formatted(
                    output,
                    output,
                    chosen.ranges().complement().intervals().stream()
                        .map(RelaxedPosterior::describe)
                        .collect(Collectors.joining(" or "))));
  }

  private boolean relaxesAny() {
    return Arrays.stream(own(observations(), top).values()).anyMatch(this::relaxes);
  }

  private List<String> foundNoise() {
    return settings.noise() == Settings.Noise.AUTO && noisy() && replicatesDiffer()
        ? List.of(Diagnosis.ofFoundNoise(observations().output()))
        : List.of();
  }

  private boolean replicatesDiffer() {
    return Sites.pool(own(observations(), top)).disagreeAt(0);
  }

  private static String describe(Interval kept) {
    return Double.isInfinite(kept.lower())
        ? "below " + rounded(kept.upper())
        : Double.isInfinite(kept.upper())
            ? "above " + rounded(kept.lower())
            : "between " + rounded(kept.lower()) + " and " + rounded(kept.upper());
  }

  private static String rounded(double value) {
    return Double.toString(BigDecimal.valueOf(value).round(new MathContext(8)).doubleValue())
        .replaceAll("\\.0$", "");
  }
}
