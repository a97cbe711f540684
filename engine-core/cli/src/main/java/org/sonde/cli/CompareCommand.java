package org.sonde.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sonde.api.BadInputException;
import org.sonde.engine.compare.Comparison;
import org.sonde.engine.compare.ComparisonRunner;
import org.sonde.engine.compare.Results;
import org.sonde.engine.study.Observer;
import org.sonde.engine.yaml.Assignment;
import org.sonde.numerics.Threads;
import picocli.CommandLine;

@CommandLine.Command(
    description = "Run variants of workflows over many seeds, and print medians with bands.")
final class CompareCommand extends Command {
  private static final Duration PATIENCE = Duration.ofSeconds(1);
  private static final int MOST_JOBS = 1024;

  @CommandLine.Parameters(paramLabel = "FILE", description = "The compare file.")
  private Path file = Path.of("");

  @CommandLine.Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where the studies and tables go; studies/NAME-compare by default.")
  private @Nullable Path out;

  @CommandLine.Option(
      names = "--jobs",
      paramLabel = "N",
      description = "How many studies run at once; by default one for each core, up to 8.")
  private int jobs = Threads.count();

  @CommandLine.Option(names = "--seeds", paramLabel = "N", description = "Use the seeds 1 to N.")
  private @Nullable Integer seeds;

  @CommandLine.Option(
      names = "--problem",
      paramLabel = "NAME",
      description = "Only this problem. May be repeated.")
  private List<String> problems = new ArrayList<>();

  @CommandLine.Option(
      names = "--variant",
      paramLabel = "NAME",
      description = "Only this variant. May be repeated.")
  private List<String> variants = new ArrayList<>();

  @CommandLine.Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Change every problem's workflow, as in budget.runs=80. May be repeated.")
  private List<String> settings = new ArrayList<>();

  @CommandLine.Option(
      names = "--check",
      description = "Check the file and all its workflows, and run nothing.")
  private boolean check;

  @CommandLine.Option(names = "--quiet", description = "Show no progress and no closing table.")
  private boolean quiet;

  @Override
  public Integer call() {
    if (jobs < 1 || jobs > MOST_JOBS) {
      throw new BadInputException("--jobs: give a number from 1 to " + MOST_JOBS);
    }
    Comparison comparison =
        new Comparison(
            engine(),
            file,
            new Comparison.Selection(
                problems,
                variants,
                Optional.ofNullable(seeds),
                settings.stream().map(Assignment::parse).toList()));
    if (check) {
      console().say(file + " is sound. Studies to run: " + comparison.studies() + ".");
      return Exit.DONE;
    }
    Path folder = out == null ? Path.of("studies", comparison.name() + "-compare") : out;
    ComparisonRunner runner =
        new ComparisonRunner(
            engine(),
            comparison,
            folder,
            quiet ? Observer.SILENT : Progress.noticesOnly(console()));
    OnInterrupt guard =
        new OnInterrupt(
            () -> {
              runner.interrupt(PATIENCE);
              console().say("Interrupted. Repeat the same 'sonde compare' command to continue.");
              return true;
            },
            PATIENCE);
    try (guard) {
      return conclude(runner.run(jobs), comparison, folder);
    } catch (InterruptedException e) {
      return Exit.INTERRUPTED;
    }
  }

  private int conclude(Results results, Comparison comparison, Path folder) {
    console().print(results.medians());
    if (!quiet) {
      console()
          .say(
              results.text()
                  + "\nThese are medians. The tables and report.html are in "
                  + folder
                  + ".");
    }
    if (results.failures() > 0) {
      console()
          .say(
              results.failures()
                  + " of "
                  + comparison.studies()
                  + " studies failed and are left out; "
                  + folder.resolve("seeds.csv")
                  + " says why.");
    }
    return results.failures() < comparison.studies() ? Exit.DONE : Exit.FAILED;
  }
}
