package org.sonde.api.model;

/**
 * A posterior that knows the variance decomposition of its mean in closed form. It holds under the
 * inputs' measure where no input is an integer and there is no region.
 */
public interface Anova extends Posterior {
  /** The average over all inputs. */
  double average();

  /** The variance over all inputs. */
  double variance();

  /** The variance of one input's main effect: the numerator of its first-order Sobol index. */
  double firstOrderVariance(int input);

  /** The variance of all terms that involve one input: the numerator of its total Sobol index. */
  double totalVariance(int input);

  /** The average over the other inputs, with one held at a scaled value. */
  double mainEffect(int input, double value);
}
