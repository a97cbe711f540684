package org.sonde.tsunami;

/** The sea surface at the start: a raised cosine at rest, with its height in m and radius in km. */
record Hump(Place centre, double height, double radius) {
  private static final double[] RIDGES_KM = {31.25, 43.75};

  double heightAt(double x, double y) {
    double east = x - centre.x();
    double north = y - centre.y();
    double distance = Math.sqrt(east * east + north * north);
    return distance < radius ? height * (1 + StrictMath.cos(Math.PI * distance / radius)) / 2 : 0;
  }

  /** Ehara and Guillas's source, whose height rises above 2 m only near four places. */
  Hump reparameterised() {
    return new Hump(centre, 2 + (height - 2) * ridges(centre.x()) * ridges(centre.y()), radius);
  }

  private static double ridges(double at) {
    double sum = 0;
    for (double ridge : RIDGES_KM) {
      sum += StrictMath.exp(-12 * StrictMath.pow(Math.abs(at - ridge), 1.5));
    }
    return sum;
  }
}
