package org.sonde.multilevel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sonde.api.model.Covariances;
import org.sonde.api.model.Kriging;
import org.sonde.api.model.Nested;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Prediction;
import org.sonde.api.problem.Site;
import org.sonde.kriging.process.KrigingPosterior;
import org.sonde.numerics.Lanes;

/**
 * Levels built each on the one below, from independent processes called parts. A level's covariance
 * is the sum of its parts', each weighted by the product of the factors ρ above that part.
 */
public class RecursivePosterior implements Nested {

  final Observations data;
  final List<LevelModel> levelModels;
  private final List<String> warnings;

  /** For some points, by part: the inputs of its process, and its coefficient in the top level. */
  public record Loadings(List<double[][]> inputs, List<double[]> weights) {}

  RecursivePosterior(Observations data, List<LevelModel> levelModels, List<String> warnings) {
    this.data = data;
    this.levelModels = List.copyOf(levelModels);
    this.warnings = List.copyOf(warnings);
  }

  RecursivePosterior with(List<LevelModel> others) {
    return new RecursivePosterior(data, others, warnings);
  }

  int top() {
    return levelModels.size() - 1;
  }

  KrigingPosterior topPart() {
    return levelModels.get(top()).part();
  }

  @Override
  public Observations observations() {
    return data;
  }

  @Override
  public List<String> warnings() {
    return warnings;
  }

  @Override
  public List<Integer> partners(int level) {
    return IntStream.range(0, level).boxed().toList();
  }

  @Override
  public Prediction predict(double[][] points) {
    Prediction prediction = new Prediction(new double[points.length], new double[points.length]);
    for (LevelModel levelModel : levelModels) {
      prediction = levelModel.above(points, prediction);
    }
    return prediction;
  }

  @Override
  public double[] noise(double[][] points) {
    return topPart().noise(loadings(points).inputs.get(top()));
  }

  @Override
  public boolean noisy() {
    return topPart().noisy();
  }

  @Override
  public boolean stochastic() {
    return topPart().stochastic();
  }

  @Override
  public Prediction leaveOneOut() {
    return new RecursiveLeaveOneOut(this).prediction();
  }

  @Override
  public RecursivePosterior level(int level) {
    return new RecursivePosterior(data, levelModels.subList(0, level + 1), List.of());
  }

  @Override
  public Covariances covariancesWith(double[][] anchors) {
    return covariancesWith(anchors, top());
  }

  @Override
  public Covariances covariancesWith(double[][] topAnchors, int level) {
    Loadings anchors = loadings(topAnchors);
    List<Covariances> parts =
        IntStream.rangeClosed(0, level)
            .mapToObj(j -> levelModels.get(j).part().covariancesWith(anchors.inputs.get(j)))
            .toList();
    RecursivePosterior lower = level(level);
    int width = topAnchors.length;
    return points -> {
      Loadings own = lower.loadings(points);
      double[] sums = new double[points.length * width];
      for (int j = 0; j <= level; j++) {
        double[] part = parts.get(j).at(own.inputs.get(j));
        double[] onAnchors = anchors.weights.get(j);
        for (int i = 0; i < points.length; i++) {
          double weight = own.weights.get(j)[i];
          for (int a = 0; a < width; a++) {
            sums[i * width + a] += weight * onAnchors[a] * part[i * width + a];
          }
        }
      }
      return sums;
    };
  }

  @Override
  public double[] covarianceWithTop(double[][] points, int level) {
    double[] covariances = level(level).predict(points).variances();
    Lanes.multiply(loadings(points).weights.get(level), covariances, points.length);
    return covariances;
  }

  @Override
  public RecursivePosterior given(List<Site> pending) {
    return with(IntStream.rangeClosed(0, top()).mapToObj(level -> given(pending, level)).toList());
  }

  private LevelModel given(List<Site> pending, int level) {
    double[][] points =
        pending.stream()
            .filter(site -> site.level() == level)
            .map(Site::point)
            .toArray(double[][]::new);
    List<Site> own =
        Arrays.stream(loadings(points).inputs.get(level)).map(x -> new Site(x, 0)).toList();
    LevelModel levelModel = levelModels.get(level);
    return levelModel.withPart(levelModel.part().given(own));
  }

  public List<Kriging> parts() {
    return levelModels.stream().<Kriging>map(LevelModel::part).toList();
  }

  public Loadings loadings(double[][] points) {
    Loadings loadings = new Loadings(new ArrayList<>(), new ArrayList<>());
    Prediction below = new Prediction(new double[points.length], new double[points.length]);
    for (LevelModel levelModel : levelModels) {
      double[] factors = levelModel.factors(points, below.means());
      loadings.weights.forEach(weights -> Lanes.multiply(factors, weights, points.length));
      loadings.weights.add(DoubleStream.generate(() -> 1).limit(points.length).toArray());
      loadings.inputs.add(levelModel.inputs(points, below.means()));
      // A linear level's factors and inputs do not depend on the level below.
      if (!(levelModels.get(top()) instanceof LinearLevel)) {
        below = levelModel.above(points, below);
      }
    }
    return loadings;
  }
}
