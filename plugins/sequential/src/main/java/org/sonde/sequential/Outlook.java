package org.sonde.sequential;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.sonde.api.model.Joint;
import org.sonde.api.model.Posterior;
import org.sonde.api.problem.Run;
import org.sonde.api.problem.Site;
import org.sonde.api.step.Study;

/**
 * A study as it will stand once the runs under way and those already in this batch have ended.
 *
 * @param runs every training and imported run, then the batch as pending runs
 * @param posteriors by output, as if the runs without a value had returned their predicted means
 */
record Outlook(List<Run> runs, Map<String, Posterior> posteriors, List<Site> batch) {
  static Outlook of(Study study, Map<String, Posterior> posteriors) {
    List<Run> runs =
        study.runs().stream().filter(run -> run.purpose() != Run.Purpose.VALIDATION).toList();
    // A failed run counts as taken: otherwise the gap that it leaves would draw runs for ever.
    return new Outlook(
        runs,
        given(
            posteriors,
            output ->
                runs.stream()
                    .filter(run -> !run.outputs().containsKey(output))
                    .map(Run::site)
                    .toList()),
        List.of());
  }

  /**
   * With more of a batch of this size. Nothing is chosen after its last run, so that is not fitted.
   */
  Outlook after(List<Site> sites, int size, Study study) {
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
    return new Outlook(
        List.copyOf(more),
        longer.size() < size ? given(posteriors, output -> sites) : posteriors,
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
              posterior instanceof Joint joint && !sites.isEmpty()
                  ? joint.given(sites)
                  : posterior);
        });
    return conditioned;
  }
}
