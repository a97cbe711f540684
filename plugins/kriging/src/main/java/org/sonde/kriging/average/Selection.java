package org.sonde.kriging.average;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.sonde.api.model.Parameters;

/**
 * The models that a fit kept, heaviest first. A plain one is always among them, if need be without
 * weight: it serves methods that need a kernel, and stands in if a value rules out the others.
 *
 * @param reviewedAt the data's size when every model was last tried
 */
record Selection(List<Entry> entries, double reviewedAt) {
  private static final String WEIGHT = "_weight";
  private static final String REVIEWED_AT = "_reviewed-at";

  /** A model with its fit. */
  record Entry(Model model, Parameters parameters, double weight) {}

  Selection {
    entries =
        entries.stream()
            .sorted(
                Comparator.comparingDouble((Entry entry) -> -entry.weight())
                    .thenComparingInt(entry -> Model.ALL.indexOf(entry.model())))
            .toList();
  }

  /** Empty for the parameters of a single process. */
  static Optional<Selection> read(Parameters saved) {
    return saved
        .find(REVIEWED_AT)
        .map(
            size ->
                new Selection(
                    Model.ALL.stream()
                        .flatMap(model -> entry(model, saved.part(model.key())).stream())
                        .toList(),
                    size[0]));
  }

  Parameters write() {
    Parameters saved = Parameters.NONE.with(REVIEWED_AT, reviewedAt);
    for (Entry entry : entries) {
      saved = saved.withPart(entry.model().key(), entry.parameters().with(WEIGHT, entry.weight()));
    }
    return saved;
  }

  Optional<Parameters> of(Model model) {
    return entries.stream()
        .filter(entry -> entry.model().equals(model))
        .map(Entry::parameters)
        .findFirst();
  }

  Entry plain() {
    return entries.stream()
        .filter(entry -> entry.model().plain())
        .findFirst()
        .orElseThrow(
            () -> new IllegalArgumentException("the plain model's parameters are missing"));
  }

  private static Optional<Entry> entry(Model model, Parameters part) {
    return part.find(WEIGHT).map(weight -> new Entry(model, part, weight[0]));
  }
}
