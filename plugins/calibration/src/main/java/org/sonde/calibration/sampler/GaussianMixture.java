package org.sonde.calibration.sampler;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * A proposal that follows a cloud of particles, with a component for each mode and several along a
 * curved ridge. The cloud is halved again and again, and the halvings that do not pay for their
 * parameters are undone.
 */
final class GaussianMixture {
  /** The share of each component that is wider, so that particles in its tails can leave them. */
  private static final double TAILS = 0.15;

  /** The shares of the whole cloud and of the prior, which reach what no component covers. */
  private static final double WHOLE = 0.03;

  private static final double PRIOR = 0.01;

  private record Component(Gaussian shape, double logWeight) {}

  /** Distinct points, and how often each occurs. */
  private record Cloud(double[][] points, double[] counts) {
    double total() {
      return Arrays.stream(counts).sum();
    }

    /** Kish's effective number of points. */
    double effective() {
      return total() * total() / Arrays.stream(counts).map(count -> count * count).sum();
    }

    Cloud where(Predicate<double[]> test) {
      int[] kept = IntStream.range(0, points.length).filter(i -> test.test(points[i])).toArray();
      return new Cloud(
          Arrays.stream(kept).mapToObj(i -> points[i]).toArray(double[][]::new),
          Arrays.stream(kept).mapToDouble(i -> counts[i]).toArray());
    }
  }

  /** A part of the cloud, and the log likelihood that its Gaussian would have on fresh points. */
  private record Part(Cloud cloud, Gaussian shape, double merit) {
    static Part of(Cloud cloud) {
      Gaussian shape = Gaussian.fit(cloud.points(), cloud.counts());
      int d = cloud.points()[0].length;
      double overfit = d * (d + 3) / 2.0 / Math.max(1, cloud.effective() - d - 2);
      return new Part(
          cloud, shape, cloud.total() * (Math.log(cloud.total()) - shape.logVolume() - overfit));
    }
  }

  private final List<Component> components = new ArrayList<>();

  /** Copies of a particle must be the same array. */
  GaussianMixture(double[][] particles) {
    int d = particles[0].length;
    Part whole = Part.of(distinct(particles));
    double wider = 1 + 2 / Math.sqrt(d);
    for (Part part : divided(whole)) {
      double share = (1 - WHOLE - PRIOR) * part.cloud().total() / particles.length;
      // A covariance from few points is too narrow in some direction.
      Gaussian shape = part.shape().widened(Math.sqrt(1 + (d + 1) / part.cloud().effective()));
      components.add(new Component(shape, Math.log(share * (1 - TAILS))));
      components.add(new Component(shape.widened(wider), Math.log(share * TAILS)));
    }
    components.add(new Component(whole.shape().widened(wider), Math.log(WHOLE)));
    components.add(new Component(Gaussian.standard(d), Math.log(PRIOR)));
  }

  private static Cloud distinct(double[][] particles) {
    IdentityHashMap<double[], Integer> places = new IdentityHashMap<>();
    List<double[]> points = new ArrayList<>();
    double[] counts = new double[particles.length];
    for (double[] particle : particles) {
      if (places.putIfAbsent(particle, points.size()) == null) {
        points.add(particle);
      }
      counts[places.getOrDefault(particle, 0)]++;
    }
    return new Cloud(points.toArray(double[][]::new), Arrays.copyOf(counts, points.size()));
  }

  private static List<Part> divided(Part part) {
    int d = part.cloud().points()[0].length;
    int fewest = d + 5;
    List<Part> halves = List.of();
    for (int k = 0; k < d; k++) {
      int coordinate = k;
      Predicate<double[]> below = point -> point[coordinate] < part.shape().mean(coordinate);
      Cloud low = part.cloud().where(below);
      Cloud high = part.cloud().where(below.negate());
      if (Math.min(low.points().length, high.points().length) >= fewest) {
        List<Part> these = List.of(Part.of(low), Part.of(high));
        halves = halves.isEmpty() || merit(these) > merit(halves) ? these : halves;
      }
    }
    List<Part> leaves =
        halves.stream().map(GaussianMixture::divided).flatMap(List::stream).toList();
    return !leaves.isEmpty() && merit(leaves) > part.merit() ? leaves : List.of(part);
  }

  private static double merit(List<Part> parts) {
    return parts.stream().mapToDouble(Part::merit).sum();
  }

  /** Up to a constant that depends only on the dimension. */
  double logDensity(double[] point) {
    double[] terms = logTerms(point);
    double most = largest(terms);
    double sum = 0;
    for (double term : terms) {
      sum += Math.exp(term - most);
    }
    return most + Math.log(sum);
  }

  /** A draw, which owes nothing to the point. */
  double[] jump(double[] point, RandomGenerator random) {
    double[] weights = components.stream().mapToDouble(Component::logWeight).toArray();
    return pick(weights, random).step(point, 1, noise(point.length, random));
  }

  /** A step within a component that is likely at the point. It is reversible for the mixture. */
  double[] step(double[] point, double size, RandomGenerator random) {
    return pick(logTerms(point), random).step(point, size, noise(point.length, random));
  }

  private double[] logTerms(double[] point) {
    double[] terms = new double[components.size()];
    for (int c = 0; c < terms.length; c++) {
      terms[c] = components.get(c).logWeight() + components.get(c).shape().logDensity(point);
    }
    return terms;
  }

  private Gaussian pick(double[] logWeights, RandomGenerator random) {
    double most = largest(logWeights);
    double[] sums = new double[logWeights.length];
    for (int c = 0; c < sums.length; c++) {
      sums[c] = (c == 0 ? 0 : sums[c - 1]) + Math.exp(logWeights[c] - most);
    }
    double drawn = random.nextDouble() * sums[sums.length - 1];
    int chosen = 0;
    while (chosen < sums.length - 1 && sums[chosen] <= drawn) {
      chosen++;
    }
    return components.get(chosen).shape();
  }

  private static double largest(double[] values) {
    double most = values[0];
    for (double value : values) {
      most = Math.max(most, value);
    }
    return most;
  }

  private static double[] noise(int dimension, RandomGenerator random) {
    double[] noise = new double[dimension];
    Arrays.setAll(noise, k -> random.nextGaussian());
    return noise;
  }
}
