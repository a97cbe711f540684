package org.sonde.engine.compare;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.sonde.api.Either;
import org.sonde.api.Option;

/** The keys of a compare file. A problem may repeat all but the first four, for itself. */
record CompareFile(
    @Option(value = "The version of the format.", fallback = "1", min = 1, max = 1) int version,
    @Option(value = "How many seeds, counted from 1, or a list of them.", fallback = "11")
        Either<Integer, List<Long>> seeds,
    @Option(value = "The share of the seeds that a band holds.", fallback = "0.8", min = 0, max = 1)
        double band,
    @Option("Problems by name: each a workflow's path, or keys that replace those here.")
        Optional<Object> problems,
    @Option("The workflow: a path, or written out here.") Optional<Either<Path, Object>> workflow,
    @Option("Changes for every variant, as --set makes them.") Optional<Object> set,
    @Option("Variants by name: each a mapping of changes, as --set makes them.")
        Optional<Object> variants,
    @Option(
            value =
                "How many fresh top-level runs judge the emulators; by default 1024, or none for an optimum, a front, a calibration or a known answer.",
            min = 0,
            max = 100_000)
        Optional<Integer> points,
    @Option("A table of true values, in place of fresh runs.") Optional<Path> against,
    @Option("Changes for the fresh runs alone, such as switching noise off.")
        Optional<Object> truth,
    @Option("The output to judge; by default the goal's.") Optional<String> output,
    @Option(
            "The best value or hypervolume possible, for the regret; by default the best that any study found.")
        Optional<Double> optimum,
    @Option(
            value = "The true probability, or share of an excursion, for the answer-error.",
            positive = true)
        Optional<Double> answer,
    @Option(
            value = "Also measure at this many evenly spaced costs, or at a list of costs.",
            positive = true)
        Optional<Either<Integer, List<Double>>> curve,
    @Option("More figures, by their dotted keys in summary.json.") Optional<List<String>> figures) {

  static final List<String> WHOLE_FILE = List.of("version", "seeds", "band", "problems");
}
