package org.sonde.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sonde.api.problem.Goal;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;

/** The runs of a study, as the page plots and lists them. */
record RunListing(Problem problem, List<Run> runs) {
  private static final int MOST_REASONS = 30;
  private static final int MOST_EXAMPLES = 8;
  private static final int LONGEST_MESSAGE = 2000;

  /** Each with only the inputs of the map and the outputs that are drawn. */
  List<Map<String, @Nullable Object>> plotted(List<Integer> inputs, List<String> outputs) {
    return Thinning.of(runs.size())
        .mapToObj(runs::get)
        .map(
            run ->
                Entry.map(
                    "id",
                    run.id(),
                    "level",
                    run.site().level(),
                    "at",
                    inputs.stream().map(k -> run.inputs()[k]).toList(),
                    "values",
                    outputs.stream()
                        .map(name -> run.outputs().getOrDefault(name, Double.NaN))
                        .toList()))
        .toList();
  }

  /** The cost so far and the value, at each run that beat all before it, and at the end. */
  List<double[]> records() {
    Set<Integer> eligible =
        OptimumAnswer.eligible(problem, runs).map(Run::id).collect(Collectors.toSet());
    double sign = problem.goal().kind() == Goal.Kind.MAXIMIZE ? -1 : 1;
    List<double[]> records = new ArrayList<>();
    double spent = 0;
    double best = sign * Double.POSITIVE_INFINITY;
    for (Run run : runs) {
      spent += run.cost();
      double value = run.outputs().getOrDefault(problem.goal().output(), Double.NaN);
      if (eligible.contains(run.id()) && sign * value < sign * best) {
        best = value;
        records.add(new double[] {spent, best});
      }
    }
    if (!records.isEmpty()) {
      records.add(new double[] {spent, best});
    }
    return records;
  }

  /** Failed runs, grouped where their messages differ only in numbers; the commonest first. */
  List<Map<String, @Nullable Object>> failures() {
    return runs.stream()
        .filter(run -> run.status() == Run.Status.FAILED)
        .collect(
            Collectors.groupingBy(
                run -> run.message().replaceAll("[-+]?[0-9][-+0-9.eE]*", "0"),
                LinkedHashMap::new,
                Collectors.toList()))
        .values()
        .stream()
        .sorted(Comparator.comparingInt(group -> -group.size()))
        .limit(MOST_REASONS)
        .map(
            group -> {
              Run first = group.get(0);
              return Entry.map(
                  "count",
                  group.size(),
                  "runs",
                  group.stream().limit(MOST_EXAMPLES).map(Run::id).toList(),
                  "inputs",
                  first.inputs(),
                  "message",
                  first
                      .message()
                      .substring(0, Math.min(LONGEST_MESSAGE, first.message().length())));
            })
        .toList();
  }
}
