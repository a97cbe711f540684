import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Parameters;
import org.sonde.api.model.Surrogate;
import org.sonde.api.problem.Domain;
import org.sonde.engine.Engine;
import org.sonde.engine.study.Observer;
import org.sonde.engine.workflow.Workflow;
import org.sonde.engine.yaml.Assignment;

/** Times the fits for the last ten runs of a study, each started from the one before. */
public final class FitSpeed {
  private static final int TIMED = 10;

  public static void main(String[] arguments) throws IOException, InterruptedException {
    Engine engine = new Engine(Path.of(arguments[0]), List.of(), List.of());
    System.out.println("problem,runs,gp-ms,relaxed-gp-ms,ratio");
    for (String problem : List.of(arguments).subList(2, arguments.length)) {
      Path file = Path.of(arguments[1], problem + ".yaml");
      Workflow relaxed = engine.load(file, List.of(Assignment.parse("pipeline=[sample, refine]")));
      Workflow plain = engine.load(file, List.of(Assignment.parse("surrogate=gp")));
      Path study = Path.of("studies", "fit-speed", problem);
      engine.run(relaxed, study, Observer.SILENT);
      Observations runs = observations(study.resolve("runs.csv"), plain.problem().domain());
      double slow = milliseconds(relaxed.surrogate(), runs);
      double quick = milliseconds(plain.surrogate(), runs);
      System.out.printf(Locale.ROOT, "%s,%d,%.1f,%.1f,%.1f%n", problem, runs.size(), quick, slow, slow / quick);
    }
  }

  /** The inputs and then the output follow four columns of bookkeeping. */
  private static Observations observations(Path runs, Domain domain) throws IOException {
    int d = domain.dimension();
    List<double[]> rows =
        Files.readAllLines(runs).stream()
            .skip(1)
            .map(line -> Arrays.stream(line.split(","), 4, 5 + d).mapToDouble(Double::parseDouble).toArray())
            .toList();
    return new Observations(
        "y",
        rows.stream().map(row -> domain.toScaled(Arrays.copyOf(row, d))).toArray(double[][]::new),
        new int[rows.size()],
        rows.stream().mapToDouble(row -> row[d]).toArray());
  }

  /** The mean processor time of a fit and its conditioning, in the better of two passes. */
  private static double milliseconds(Surrogate surrogate, Observations runs) {
    int first = runs.size() - TIMED;
    Parameters start = surrogate.fit(runs.where(i -> i < first), Parameters.NONE, new SplittableRandom(1));
    long least = Long.MAX_VALUE;
    for (int pass = 0; pass < 2; pass++) {
      Parameters parameters = start;
      long began = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
      for (int count = first + 1; count <= runs.size(); count++) {
        int known = count;
        Observations data = runs.where(i -> i < known);
        parameters = surrogate.fit(data, parameters, new SplittableRandom(count));
        surrogate.condition(data, parameters);
      }
      least = Math.min(least, ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - began);
    }
    return least / 1e6 / TIMED;
  }
}
