package org.sonde.report;

import java.util.ArrayList;
import java.util.List;
import org.sonde.analysis.RunValues;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;

/** The runs of an optimisation that may count as the best, by the rule of the summary's. */
record Contenders(Problem problem, List<Run> runs) {
  /** 1 where lower is better, and −1 where higher is. */
  double sign() {
    return problem.goal().sign();
  }

  double value(Run run) {
    return RunValues.of(problem.goal().output(), run);
  }

  /** By how much each is worse than a value, in the order they were run. */
  double[] gapsTo(double best) {
    return runs.stream()
        .filter(this::counts)
        .mapToDouble(run -> sign() * (value(run) - best))
        .toArray();
  }

  /** The cost so far and the value, at each run that beat all before it, and at the end. */
  List<double[]> records() {
    List<double[]> records = new ArrayList<>();
    double spent = 0;
    double best = sign() * Double.POSITIVE_INFINITY;
    for (Run run : runs) {
      spent += run.cost();
      if (counts(run) && sign() * value(run) < sign() * best) {
        best = value(run);
        records.add(new double[] {spent, best});
      }
    }
    if (!records.isEmpty()) {
      records.add(new double[] {spent, best});
    }
    return records;
  }

  private boolean counts(Run run) {
    return run.site().level() == problem.topLevel()
        && !Double.isNaN(value(run))
        && problem.goal().constraints().stream()
            .allMatch(c -> c.holds(RunValues.of(c.output(), run)))
        && problem.domain().admits(run.site().point());
  }
}
