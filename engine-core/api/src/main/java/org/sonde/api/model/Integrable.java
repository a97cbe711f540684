package org.sonde.api.model;

/**
 * The capability of a correlation that is a product of one factor for each input, whose averages
 * over that input's measure, ignoring any region, have closed forms.
 */
public interface Integrable {
  /** The average over x of k(a, x) k(b, x). */
  double meanProduct(int input, double a, double b);

  /** The average over x of k(a, x). */
  double mean(int input, double a);

  /** The average over x of x k(a, x). */
  double firstMoment(int input, double a);
}
