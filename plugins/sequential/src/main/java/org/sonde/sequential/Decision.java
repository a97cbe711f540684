package org.sonde.sequential;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.sonde.api.choice.BatchAcquisition;
import org.sonde.api.choice.Choice;
import org.sonde.api.choice.Pick;
import org.sonde.api.choice.Score;
import org.sonde.api.choice.Situation;
import org.sonde.api.model.Joint;
import org.sonde.api.model.Levelled;
import org.sonde.api.model.Posterior;
import org.sonde.api.problem.Domain;
import org.sonde.api.problem.Problem;
import org.sonde.api.problem.Run;
import org.sonde.api.problem.Site;
import org.sonde.api.step.Study;

/** The choice of one more run, given those under way and those already in this batch. */
final class Decision implements Choice {
  /**
   * Without a posterior, the next run is the one of this many points that is furthest from all
   * runs.
   */
  private static final int SPACE_FILLING_CANDIDATES = 512;

  private final Study study;
  private final RefineStep.Options options;
  private final StepBudget stepBudget;
  private final Failures failures;
  private final KrigingBeliever believer;
  private final RandomGenerator random;
  private final AllowedPoints allowedPoints;

  /** The one search that serves every level, when the acquisition knows only the top. */
  private final List<Optional<Pick>> topPick = new ArrayList<>(1);

  private final List<Pick> found = new ArrayList<>();
  private final List<String> reasons = new ArrayList<>();
  private String allocation = "";

  private Decision(
      Study study,
      RefineStep.Options options,
      StepBudget stepBudget,
      Failures failures,
      KrigingBeliever believer) {
    this.study = study;
    this.options = options;
    this.stepBudget = stepBudget;
    this.failures = failures;
    this.believer = believer;
    allowedPoints =
        new AllowedPoints(
            study.problem(),
            runs(),
            Failures.needed(study.problem().goal(), posteriors()),
            failures::failed);
    random = study.random("choice " + batch().size());
  }

  static Decision first(
      Study study,
      RefineStep.Options options,
      StepBudget stepBudget,
      Map<String, Posterior> posteriors) {
    List<Run> runs =
        study.runs().stream().filter(run -> run.purpose() != Run.Purpose.VALIDATION).toList();
    Failures failures = new Failures(runs, study.problem(), posteriors);
    KrigingBeliever believer =
        KrigingBeliever.of(runs, posteriors, failures, study.problem().topLevel());
    return new Decision(study, options, stepBudget, failures, believer);
  }

  Decision after(List<Site> sites) {
    Decision next =
        new Decision(
            study,
            options,
            stepBudget,
            failures,
            believer.after(sites, options.batch(), study, failures));
    next.reasons.addAll(reasons);
    return next;
  }

  List<Site> batch() {
    return believer.batch();
  }

  List<Site> choose() {
    int top = problem().topLevel();
    if (hasPosterior() && options.allocator().isPresent()) {
      return explained(options.allocator().get().next(this));
    }
    // Before there is a posterior, fill space at the cheapest level that the surrogate uses.
    int level = options.allocator().isPresent() ? 0 : top;
    if (!affords(level)) {
      return List.of();
    }
    return explained(
        (hasPosterior() ? best(level) : furthest(level))
            .map(pick -> List.of(new Site(pick.point(), level)))
            .orElse(List.of()));
  }

  /** Why each site of the batch was chosen. */
  List<String> reasons() {
    return List.copyOf(reasons);
  }

  @Override
  public void explain(String reason) {
    allocation = reason;
  }

  private List<Site> explained(List<Site> sites) {
    for (Site site : sites) {
      String point =
          found.stream()
              .filter(pick -> Arrays.equals(pick.point(), site.point()))
              .findFirst()
              .map(
                  pick ->
                      String.format(
                          Locale.ROOT, "The search found its best score here, %.3g.", pick.score()))
              .orElse(
                  hasPosterior()
                      ? "The allocator chose the point."
                      : "It is furthest from the other runs, and there is no model yet.");
      reasons.add((point + " " + allocation).strip());
    }
    return sites;
  }

  /** The batch after the acquisition has moved all its points together, if it can. */
  List<Site> improved(List<Site> sites) {
    int top = problem().topLevel();
    if (!(options.acquisition() instanceof BatchAcquisition together)
        || sites.size() < 2
        || !hasPosterior()
        || sites.stream().anyMatch(site -> site.level() != top)) {
      return sites;
    }
    List<Site> moved =
        Arrays.stream(
                together.improve(
                    situation(top), sites.stream().map(Site::point).toArray(double[][]::new)))
            .map(point -> new Site(problem().domain().snap(point), top))
            .toList();
    boolean usable =
        Set.copyOf(moved).size() == sites.size()
            && moved.stream()
                .map(Site::point)
                .allMatch(
                    allowedPoints
                        .unusedAt(top)
                        .and(problem().domain()::contains)
                        .and(failures.at(top)::likelyToSucceed));
    return usable ? moved : sites;
  }

  /** Whether no point is left to run at the top level. */
  boolean exhausted() {
    return furthest(problem().topLevel()).isEmpty();
  }

  @Override
  public Problem problem() {
    return study.problem();
  }

  @Override
  public List<Run> runs() {
    return believer.runs();
  }

  @Override
  public Map<String, Posterior> posteriors() {
    return believer.posteriors();
  }

  @Override
  public double cost(int level) {
    return study.cost(level);
  }

  @Override
  public double remainingCost() {
    return stepBudget.remainingCost()
        - batch().stream().mapToDouble(site -> cost(site.level())).sum();
  }

  @Override
  public boolean affords(int... levels) {
    return stepBudget.affords(
        IntStream.concat(batch().stream().mapToInt(Site::level), Arrays.stream(levels)).toArray());
  }

  @Override
  public boolean likelyToSucceed(Site site) {
    return failures.likelyToSucceed(site);
  }

  @Override
  public RandomGenerator random() {
    return random;
  }

  @Override
  public Optional<Pick> best(int level) {
    int top = problem().topLevel();
    if (options.acquisition().weighsLevels() || top == 0) {
      return best(level, score(level));
    }
    if (topPick.isEmpty()) {
      topPick.add(best(top, score(top)));
    }
    return topPick
        .get(0)
        .filter(pick -> allowedPoints.unusedAt(level).test(pick.point()))
        .filter(pick -> level == top || likelyToSucceed(new Site(pick.point(), level)))
        .or(() -> level == top ? Optional.empty() : best(level, score(top)))
        .map(pick -> new Pick(pick.point(), varianceExplained(pick.point(), level)));
  }

  @Override
  public Optional<Pick> best(int level, Score score) {
    Predicate<double[]> allowed =
        allowedPoints.unusedAt(level).and(allowedPoints.apartFromPending(level));
    Predicate<double[]> likely = failures.at(level)::likelyToSucceed;
    if (!problem().goal().objectives().isEmpty() && level < problem().topLevel()) {
      // No optimum can be confirmed where the top level fails.
      likely = likely.and(failures.at(problem().topLevel())::likelyToSucceed);
    }
    Domain domain = problem().domain();
    Optional<Pick> best =
        options
            .search()
            .maximise(score, domain, allowed.and(likely), random)
            .or(
                () ->
                    options
                        .search()
                        .maximise(score, domain, allowedPoints.unusedAt(level), random));
    best.ifPresent(found::add);
    return best;
  }

  /** The share of the top level's variance at a point that a run there would remove. */
  private double varianceExplained(double[] point, int level) {
    Optional<Levelled> levelled =
        Optional.ofNullable(posteriors().get(problem().goal().output()))
            .flatMap(posterior -> posterior.capability(Levelled.class));
    if (levelled.isEmpty()) {
      return level == problem().topLevel() ? 1 : 0;
    }
    Levelled joint = levelled.get();
    double[][] at = {point};
    Joint own = joint.level(level);
    double variances =
        joint.predict(at).variances()[0] * (own.predict(at).variances()[0] + own.noise(at)[0]);
    double covariance = joint.covarianceWithTop(at, level)[0];
    return variances > 0
        ? Math.min(1, covariance * covariance / variances)
        : level == problem().topLevel() ? 1 : 0;
  }

  /** Whether the goal has a posterior to choose runs by. */
  private boolean hasPosterior() {
    return problem().goal().global()
        ? !posteriors().isEmpty()
        : posteriors().containsKey(problem().goal().output());
  }

  private Score score(int level) {
    return options.acquisition().prepare(situation(level));
  }

  private Situation situation(int level) {
    return new Situation(
        failures.at(level).restrict(problem(), random),
        posteriors(),
        believer.pending(),
        level,
        random,
        runs());
  }

  private Optional<Pick> furthest(int level) {
    double[][] taken = runs().stream().map(run -> run.site().point()).toArray(double[][]::new);
    Score distance =
        points ->
            Arrays.stream(points)
                .mapToDouble(
                    point -> Math.min(1e3, problem().domain().distanceToNearest(point, taken)))
                .toArray();
    return new Candidates(SPACE_FILLING_CANDIDATES)
        .maximise(distance, problem().domain(), allowedPoints.unusedAt(level), random);
  }
}
