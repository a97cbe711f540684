package org.sonde.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.sonde.api.problem.Run;

/** The runs of a study, as the page plots and lists them. */
record RunListing(List<Run> runs) {
  private static final int MOST_REASONS = 30;
  private static final int MOST_EXAMPLES = 8;
  private static final int LONGEST_MESSAGE = 2000;

  /** Each with only the inputs of the map and the outputs that are drawn. */
  List<Fields> plotted(List<Integer> inputs, List<String> outputs) {
    Function<Run, Fields> plot =
        run ->
            new Fields()
                .with("id", run.id())
                .with("level", run.site().level())
                .with("at", inputs.stream().map(k -> run.inputs()[k]).toList())
                .with("values", outputs.stream().map(name -> run.value(name)).toList());
    return Thinning.of(runs.size()).mapToObj(runs::get).map(plot).toList();
  }

  /** Failed runs, grouped where their messages differ only in numbers; the commonest first. */
  List<Fields> failures() {
    Map<String, List<Run>> groups = new LinkedHashMap<>();
    for (Run run : runs) {
      if (run.status() == Run.Status.FAILED) {
        String reason = run.message().replaceAll("[-+]?[0-9][-+0-9.eE]*", "0");
        groups.computeIfAbsent(reason, key -> new ArrayList<>()).add(run);
      }
    }
    return groups.values().stream()
        .sorted(Comparator.comparingInt(group -> -group.size()))
        .limit(MOST_REASONS)
        .map(RunListing::failure)
        .toList();
  }

  private static Fields failure(List<Run> group) {
    String message = group.get(0).message();
    return new Fields()
        .with("count", group.size())
        .with("runs", group.stream().limit(MOST_EXAMPLES).map(Run::id).toList())
        .with("inputs", group.get(0).inputs())
        .with("message", message.substring(0, Math.min(LONGEST_MESSAGE, message.length())));
  }
}
