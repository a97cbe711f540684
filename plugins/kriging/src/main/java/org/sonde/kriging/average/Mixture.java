package org.sonde.kriging.average;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonde.api.model.Averaged;
import org.sonde.api.model.Band;
import org.sonde.api.model.Covariances;
import org.sonde.api.model.Joint;
import org.sonde.api.model.Kriging;
import org.sonde.api.model.Levelled;
import org.sonde.api.model.LinearSmoother;
import org.sonde.api.model.Observations;
import org.sonde.api.model.Posterior;
import org.sonde.api.model.Prediction;
import org.sonde.api.model.Slope;
import org.sonde.api.model.Transformed;
import org.sonde.api.problem.Site;
import org.sonde.numerics.Lanes;

/**
 * A mixture of joint posteriors, heaviest first. It is levelled only if they are.
 *
 * @param process a plain process on the same data, for methods that need a kernel
 */
record Mixture(List<Member> members, List<Posterior> parts, Optional<Kriging> process)
    implements Averaged, Levelled {
  private static final double NEGLIGIBLE = 0.01;

  @Override
  public <T> Optional<T> capability(Class<T> type) {
    if (type == Kriging.class) {
      return process
          .map(plain -> alone() && plain.equals(leader()) ? plain : new KrigingView(this, plain))
          .map(type::cast);
    } else if (type == LinearSmoother.class) {
      return MixedSmoother.of(members, parts).map(type::cast);
    } else if (type == Transformed.class) {
      return alone() ? leader().capability(type) : Optional.empty();
    } else if (type == Levelled.class
        && parts.stream().anyMatch(part -> part.capability(type).isEmpty())) {
      return Optional.empty();
    }
    return Averaged.super.capability(type);
  }

  @Override
  public Mixture leading() {
    return new Mixture(List.of(members.get(0).withWeight(1)), List.of(leader()), process);
  }

  /** This mixture with so much weight, and another with the rest. */
  Mixture blended(double share, Mixture other) {
    List<Member> all =
        Stream.concat(
                members.stream().map(one -> one.withWeight(share * one.weight())),
                other.members.stream().map(one -> one.withWeight((1 - share) * one.weight())))
            .toList();
    List<Posterior> posteriors = Stream.concat(parts.stream(), other.parts.stream()).toList();
    // A trailing model with wild predictions would spoil the rest, and costs time.
    List<Integer> kept =
        IntStream.range(0, all.size())
            .boxed()
            .filter(m -> all.get(m).weight() >= NEGLIGIBLE)
            .sorted(Comparator.comparingDouble(m -> -all.get(m).weight()))
            .toList();
    double total = kept.stream().mapToDouble(m -> all.get(m).weight()).sum();
    return new Mixture(
        kept.stream().map(all::get).map(one -> one.withWeight(one.weight() / total)).toList(),
        kept.stream().map(posteriors::get).toList(),
        Optional.empty());
  }

  @Override
  public Observations observations() {
    return leader().observations();
  }

  @Override
  public Prediction predict(double[][] points) {
    return mixed(part -> part.predict(points));
  }

  @Override
  public double[] means(double[][] points) {
    return average(each(part -> part.means(points)));
  }

  @Override
  public Slope slope(double[] point) {
    List<Slope> slopes = each(part -> part.slope(point));
    double mean = average(slopes.stream().map(one -> new double[] {one.mean()}).toList())[0];
    double variance = 0;
    double[] varianceGradient = average(slopes.stream().map(Slope::varianceGradient).toList());
    for (int m = 0; m < slopes.size(); m++) {
      Slope own = slopes.get(m);
      double gap = own.mean() - mean;
      variance += weight(m) * (own.variance() + gap * gap);
      Lanes.addScaled(2 * weight(m) * gap, own.meanGradient(), 0, varianceGradient, point.length);
    }
    return new Slope(
        mean,
        variance,
        average(slopes.stream().map(Slope::meanGradient).toList()),
        varianceGradient);
  }

  @Override
  public double[] noise(double[][] points) {
    return average(each(part -> part.noise(points)));
  }

  @Override
  public Band band(double[][] points) {
    return alone() ? leader().band(points) : new MixtureBand(members, parts, points).band();
  }

  @Override
  public boolean noisy() {
    return leader().noisy();
  }

  @Override
  public boolean stochastic() {
    return leader().stochastic();
  }

  @Override
  public Prediction leaveOneOut() {
    return mixed(Posterior::leaveOneOut);
  }

  @Override
  public Optional<Posterior> update(Observations more) {
    return updated(more).map(Posterior.class::cast);
  }

  Optional<Mixture> updated(Observations more) {
    return changed(part -> part.update(more));
  }

  @Override
  public List<String> warnings() {
    return leader().warnings();
  }

  @Override
  public Mixture given(List<Site> pending) {
    return changed(part -> part.capability(Joint.class).map(joint -> joint.given(pending)))
        .orElseThrow();
  }

  @Override
  public Mixture level(int level) {
    return new Mixture(members, each(part -> levelled(part).level(level)), Optional.empty());
  }

  @Override
  public Covariances covariancesWith(double[][] anchors) {
    return withSpread(
        each(part -> part.capability(Joint.class).orElseThrow().covariancesWith(anchors)),
        this,
        anchors);
  }

  @Override
  public Covariances covariancesWith(double[][] topAnchors, int level) {
    return withSpread(
        each(part -> levelled(part).covariancesWith(topAnchors, level)), level(level), topAnchors);
  }

  @Override
  public double[] covarianceWithTop(double[][] points, int level) {
    double[] sums = average(each(part -> levelled(part).covarianceWithTop(points, level)));
    if (!alone()) {
      List<double[]> top = gaps(points);
      List<double[]> own = level(level).gaps(points);
      for (int m = 0; m < parts.size(); m++) {
        Lanes.multiply(top.get(m), own.get(m), points.length);
        Lanes.addScaled(weight(m), own.get(m), 0, sums, points.length);
      }
    }
    return sums;
  }

  private Covariances withSpread(List<Covariances> within, Mixture ofPoints, double[][] anchors) {
    if (alone()) {
      return within.get(0);
    }
    List<double[]> atAnchors = gaps(anchors);
    return points -> {
      double[] sums = average(within.stream().map(part -> part.at(points)).toList());
      List<double[]> atPoints = ofPoints.gaps(points);
      for (int m = 0; m < parts.size(); m++) {
        for (int i = 0; i < sums.length; i++) {
          sums[i] +=
              weight(m)
                  * atPoints.get(m)[i / anchors.length]
                  * atAnchors.get(m)[i % anchors.length];
        }
      }
      return sums;
    };
  }

  /** Each part's means less the mixture's. */
  private List<double[]> gaps(double[][] points) {
    List<double[]> means = each(part -> part.means(points));
    double[] average = average(means);
    means.forEach(own -> Lanes.addScaled(-1, average, 0, own, own.length));
    return means;
  }

  private Prediction mixed(Function<Posterior, Prediction> prediction) {
    List<Prediction> all = each(prediction);
    double[] means = average(all.stream().map(Prediction::means).toList());
    double[] variances = average(all.stream().map(Prediction::variances).toList());
    for (int m = 0; m < all.size(); m++) {
      for (int i = 0; i < means.length; i++) {
        double gap = all.get(m).means()[i] - means[i];
        variances[i] += weight(m) * gap * gap;
      }
    }
    return new Prediction(means, variances, members.get(0).transform());
  }

  /** The same weights on changed parts; empty if one of them cannot change. */
  private Optional<Mixture> changed(Function<Posterior, Optional<? extends Posterior>> change) {
    List<Posterior> next = new ArrayList<>();
    for (Posterior part : parts) {
      Optional<? extends Posterior> own = change.apply(part);
      if (own.isEmpty()) {
        return Optional.empty();
      }
      next.add(own.get());
    }
    return Optional.of(
        new Mixture(
            members,
            List.copyOf(next),
            process.flatMap(
                plain ->
                    (parts.contains(plain)
                            ? next.get(parts.indexOf(plain))
                            : change.apply(plain).orElseThrow())
                        .capability(Kriging.class))));
  }

  private double[] average(List<double[]> byPart) {
    double[] sums = new double[byPart.get(0).length];
    for (int m = 0; m < byPart.size(); m++) {
      Lanes.addScaled(weight(m), byPart.get(m), 0, sums, sums.length);
    }
    return sums;
  }

  private <T> List<T> each(Function<Posterior, T> function) {
    return parts.stream().map(function).toList();
  }

  private double weight(int part) {
    return members.get(part).weight();
  }

  private Posterior leader() {
    return parts.get(0);
  }

  private boolean alone() {
    return parts.size() == 1;
  }

  private static Levelled levelled(Posterior part) {
    return part.capability(Levelled.class).orElseThrow();
  }
}
