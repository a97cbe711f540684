package org.sonde.kriging.average;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Parameters;
import org.sonde.api.model.Transform;
import org.sonde.kriging.kernel.Family;
import org.sonde.kriging.process.FamilyFitter;
import org.sonde.kriging.process.GaussianProcess;
import org.sonde.kriging.process.Sites;

/** Fits the models of an average, with an effort that follows the number of runs. */
final class ModelSearch {
  /** Every model is tried again when the data have grown by this factor. */
  private static final double GROWTH = 1.25;

  /** A lighter model is dropped until then. */
  static final double LEAST_WEIGHT = 0.03;

  /** A scale whose first model trails by this log weight, about thrice the error, is left. */
  private static final double HOPELESS = 8;

  /**
   * A logarithm makes the levels differ by a factor where they differed by a sum. Few top-level
   * runs cannot test that, so it must then lead by this, about half the error, and has the field
   * alone.
   */
  private static final double CLEAR_LEAD = 4;

  /** The most models times sites, since each model costs the cube of its sites. */
  private static final int MOST_MODEL_SITES = 5000;

  private record Candidate(Model model, Parameters parameters, double logWeight) {}

  private final Averaging surrogate;
  private final List<Transform> scales;
  private final RandomGenerator random;

  ModelSearch(Averaging surrogate, List<Transform> scales, RandomGenerator random) {
    this.surrogate = surrogate;
    this.scales = scales;
    this.random = random;
  }

  Selection select(Observations data, Optional<Selection> last) {
    Round round = new Round(data);
    double size = GaussianProcess.effectiveSize(surrogate.settings(), round.sites);
    Optional<Selection> current =
        last.filter(known -> size < GROWTH * known.reviewedAt())
            .filter(
                known ->
                    known.entries().stream()
                        .allMatch(entry -> scales.contains(entry.model().transform())));
    if (current.isPresent()) {
      List<Candidate> refitted = new ArrayList<>();
      for (Selection.Entry entry : current.get().entries()) {
        refitted.add(
            entry.weight() > 0
                ? round.refitted(entry.model(), entry.parameters(), false)
                : idle(entry.model(), entry.parameters()));
      }
      return kept(refitted, current.get().reviewedAt());
    }
    return kept(round.review(last), size);
  }

  private static Candidate idle(Model model, Parameters parameters) {
    return new Candidate(model, parameters, Double.NEGATIVE_INFINITY);
  }

  /** Of the first model in the output's units and on a log scale, in that order. */
  private static void keepOneScale(List<Candidate> firsts) {
    Candidate linear = firsts.get(0);
    if (firsts.get(1).logWeight() > linear.logWeight() + CLEAR_LEAD) {
      firsts.set(0, idle(linear.model(), linear.parameters()));
    } else {
      firsts.remove(1);
    }
  }

  private static List<Candidate> ranked(List<Candidate> candidates) {
    return candidates.stream()
        .sorted(Comparator.comparingDouble(candidate -> -candidate.logWeight()))
        .toList();
  }

  private static Selection kept(List<Candidate> candidates, double reviewedAt) {
    List<Candidate> ranked = ranked(candidates);
    Candidate leader = ranked.get(0);
    double[] weights = new double[ranked.size()];
    double total = 0;
    for (int i = 0; i < weights.length; i++) {
      Candidate each = ranked.get(i);
      // An output that the leader finds free of noise is to be predicted exactly at its runs.
      boolean fits = noisy(leader) || !noisy(each);
      boolean weighed = fits && Double.isFinite(each.logWeight());
      weights[i] = i == 0 ? 1 : weighed ? Math.exp(each.logWeight() - leader.logWeight()) : 0;
      total += weights[i];
    }
    List<Selection.Entry> entries = new ArrayList<>();
    for (int i = 0; i < weights.length; i++) {
      Candidate each = ranked.get(i);
      double weight = weights[i] < LEAST_WEIGHT * total ? 0 : weights[i] / total;
      if (weight > 0
          || (each.model().plain() && entries.stream().noneMatch(one -> one.model().plain()))) {
        entries.add(new Selection.Entry(each.model(), each.parameters(), weight));
      }
    }
    return new Selection(entries, reviewedAt);
  }

  private static boolean noisy(Candidate candidate) {
    return GaussianProcess.noisy(candidate.parameters());
  }

  /** The fits to one set of runs. */
  private final class Round {
    private final Observations data;
    private final Observations own;
    private final Sites sites;
    private final Weighing weighing;
    private final Map<Transform, FamilyFitter> fitters = new EnumMap<>(Transform.class);

    Round(Observations data) {
      this.data = data;
      own = surrogate.own(data);
      sites = Sites.pool(own);
      weighing = new Weighing(surrogate, data, random);
    }

    /** Tries every model; with many sites on a third of them, and then only the best on all. */
    List<Candidate> review(Optional<Selection> last) {
      Optional<Observations> subset = GaussianProcess.subset(surrogate.settings(), own, random);
      if (subset.isEmpty()) {
        return everyModel(last);
      }
      List<Candidate> rough = ranked(new Round(atProblemLevels(subset.get())).review(last));
      int count = Math.max(1, MOST_MODEL_SITES / sites.size());
      List<Candidate> fitted = new ArrayList<>();
      for (Candidate each : rough) {
        boolean promising =
            fitted.isEmpty()
                || (fitted.size() < count
                    && each.logWeight() > rough.get(0).logWeight() - HOPELESS);
        fitted.add(
            promising
                ? refitted(each.model(), each.parameters(), true)
                : idle(each.model(), each.parameters()));
      }
      return fitted;
    }

    Candidate refitted(Model model, Parameters last, boolean reviewsNoise) {
      FamilyFitter fitter = fitter(model.transform());
      FamilyFitter.Fit warm = fitter.warm(last);
      return weighed(model, reviewsNoise ? fitter.withOtherNoise(warm) : warm);
    }

    private List<Candidate> everyModel(Optional<Selection> last) {
      Map<Transform, FamilyFitter.Fit> firsts = new EnumMap<>(Transform.class);
      List<Candidate> candidates = new ArrayList<>();
      for (Transform scale : scales) {
        Model model = new Model(scale, Family.MATERN);
        FamilyFitter.Fit first = fitter(scale).first(last.flatMap(known -> known.of(model)));
        firsts.put(scale, first);
        candidates.add(weighed(model, first));
      }
      if (candidates.size() > 1 && surrogate.fewTopRuns(data)) {
        keepOneScale(candidates);
      }
      double best = ranked(candidates).get(0).logWeight();
      for (Candidate first : List.copyOf(candidates)) {
        Transform scale = first.model().transform();
        if (first.logWeight() >= best - HOPELESS) {
          candidates.addAll(descendants(scale, Objects.requireNonNull(firsts.get(scale)), last));
        }
      }
      Candidate leader = ranked(candidates).get(0);
      if (surrogate.settings().levels() > 1 && leader.model().family() != Family.GAUSSIAN) {
        FamilyFitter fitter = fitter(leader.model().transform());
        candidates.set(
            candidates.indexOf(leader),
            weighed(leader.model(), fitter.polished(fitter.warm(leader.parameters()))));
      }
      return candidates;
    }

    private List<Candidate> descendants(
        Transform scale, FamilyFitter.Fit first, Optional<Selection> last) {
      FamilyFitter fitter = fitter(scale);
      Map<Family, FamilyFitter.Fit> fits = new EnumMap<>(Map.of(Family.MATERN, first));
      List<Candidate> candidates = new ArrayList<>();
      for (Family family : Family.values()) {
        if (fits.containsKey(family) || !(family.plain() || fitter.supports(family.index()))) {
          continue;
        }
        Model model = new Model(scale, family);
        // A rougher kernel's long lengths can leave a smoother one at a poor optimum.
        Stream.concat(
                fitter
                    .derived(
                        fits.getOrDefault(family.parent(), first),
                        family.index(),
                        family.plain() && surrogate.settings().levels() == 1)
                    .stream(),
                last.flatMap(known -> known.of(model)).map(fitter::warm).stream())
            .max(Comparator.comparingDouble(fit -> fit.evidence(0)))
            .map(fit -> finished(family, fit, fitter))
            .ifPresent(
                fit -> {
                  fits.put(family, fit);
                  candidates.add(weighed(model, fit));
                });
      }
      return candidates;
    }

    /**
     * A warped family keeps its parent's noise, which stands for what the kernel is too smooth for.
     */
    private FamilyFitter.Fit finished(Family family, FamilyFitter.Fit fit, FamilyFitter fitter) {
      if (surrogate.settings().levels() > 1) {
        return family.plain() ? fitter.polished(fit) : fit;
      }
      return family.warped() ? fit : fitter.withOtherNoise(fit);
    }

    private Candidate weighed(Model model, FamilyFitter.Fit fit) {
      return new Candidate(model, fit.parameters(), weighing.logWeight(model.transform(), fit));
    }

    private FamilyFitter fitter(Transform scale) {
      return fitters.computeIfAbsent(
          scale, unused -> new FamilyFitter(surrogate.settings(), scale.apply(own), random));
    }

    private Observations atProblemLevels(Observations part) {
      int shift = surrogate.problem().levels().size() - surrogate.settings().levels();
      return new Observations(
          data.output(),
          part.points(),
          Arrays.stream(part.levels()).map(level -> level + shift).toArray(),
          part.values(),
          part.curves());
    }
  }
}
