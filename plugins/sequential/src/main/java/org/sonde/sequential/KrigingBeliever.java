package org.sonde.sequential;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sonde.api.model.Joint;
import org.sonde.api.model.Nested;
import org.sonde.api.model.Posterior;
import org.sonde.api.problem.Run;
import org.sonde.api.problem.Site;
import org.sonde.api.step.Study;

/**
 * The kriging believer: a study as it will stand once the runs under way and those already in this
 * batch have ended.
 *
 * @param runs every training and imported run, then the batch as pending runs
 * @param posteriors by output, as if the runs without a value had returned their predicted means
 */
record KrigingBeliever(List<Run> runs, Map<String, Posterior> posteriors, List<Site> batch) {
  /**
   * Failed runs are conditioned on too, or the variance that they leave would attract runs for
   * ever. The exception is a failure at a cheaper level where the top level is likely to succeed.
   */
  static KrigingBeliever of(
      List<Run> runs, Map<String, Posterior> posteriors, Failures failures, int top) {
    Predicate<Run> taken =
        run ->
            run.status() == Run.Status.PENDING
                || run.site().level() == top
                || !failures.likelyToSucceed(new Site(run.site().point(), top));
    List<Site> atTop = runs.stream().map(Run::site).filter(site -> site.level() == top).toList();
    Set<Site> counted =
        runs.stream()
            .filter(taken.or(run -> !failures.failed(run)))
            .map(Run::site)
            .collect(Collectors.toSet());
    return new KrigingBeliever(
        runs,
        given(
            posteriors,
            output ->
                Stream.concat(
                        runs.stream()
                            .filter(run -> !run.outputs().containsKey(output))
                            .filter(run -> failures.tried(run, output))
                            .filter(taken)
                            .map(Run::site),
                        nested(posteriors.get(output))
                            ? failingPartners(atTop, failures)
                                .filter(site -> !counted.contains(site))
                            : Stream.empty())
                    .toList()),
        List.of());
  }

  /**
   * The cheaper runs at these sites' points that would fail. A nested posterior is conditioned on
   * them too, since it otherwise keeps their variance at the site.
   */
  private static Stream<Site> failingPartners(List<Site> sites, Failures failures) {
    return sites.stream()
        .flatMap(
            site ->
                IntStream.range(0, site.level()).mapToObj(level -> new Site(site.point(), level)))
        .filter(partner -> !failures.likelyToSucceed(partner))
        .distinct();
  }

  /**
   * With these sites added to a batch of this size. Once the batch is full nothing more is chosen,
   * so the posteriors are not conditioned.
   */
  KrigingBeliever after(List<Site> sites, int size, Study study, Failures failures) {
    List<Run> more = new ArrayList<>(runs);
    List<Site> longer = new ArrayList<>(batch);
    for (Site site : sites) {
      longer.add(site);
      more.add(
          new Run(
              study.runs().size() + longer.size(),
              study.step(),
              Run.Purpose.TRAINING,
              site,
              study.problem().domain().toUser(site.point()),
              Run.Status.PENDING,
              Map.of(),
              study.cost(site.level()),
              0,
              ""));
    }
    return new KrigingBeliever(
        List.copyOf(more),
        longer.size() < size
            ? given(
                posteriors,
                output ->
                    nested(posteriors.get(output))
                        ? Stream.concat(failingPartners(sites, failures), sites.stream())
                            .distinct()
                            .toList()
                        : sites)
            : posteriors,
        List.copyOf(longer));
  }

  List<Site> pending() {
    return runs.stream().filter(run -> run.status() == Run.Status.PENDING).map(Run::site).toList();
  }

  private static Map<String, Posterior> given(
      Map<String, Posterior> posteriors, Function<String, List<Site>> taken) {
    Map<String, Posterior> conditioned = new LinkedHashMap<>();
    posteriors.forEach(
        (output, posterior) -> {
          List<Site> sites = taken.apply(output);
          conditioned.put(
              output,
              posterior
                  .capability(Joint.class)
                  .filter(joint -> !sites.isEmpty())
                  .<Posterior>map(joint -> joint.given(sites))
                  .orElse(posterior));
        });
    return conditioned;
  }

  private static boolean nested(@Nullable Posterior posterior) {
    return posterior != null && posterior.capability(Nested.class).isPresent();
  }
}
