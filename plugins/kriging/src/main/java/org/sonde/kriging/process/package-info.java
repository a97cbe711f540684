/**
 * One Gaussian process over any number of levels: yₗ = ρₗ₋₁ yₗ₋₁ + δₗ, with independent parts δ.
 *
 * <p>The built-in plugins that depend on this one use only these, which are not part of the API:
 *
 * <ul>
 *   <li>{@link GaussianProcess} fits under {@link Settings}, alone reads the fitted parameters, and
 *       gives a {@link Conditioned} process.
 *   <li>{@link LevelPosterior} and {@link KrigingPosterior} show that as a posterior, and {@link
 *       Diagnosis} words its warnings.
 *   <li>A {@link Relaxation} chooses the values to fit, from the {@link Gram} matrix of the pooled
 *       {@link Sites}.
 * </ul>
 */
@NullMarked
package org.sonde.kriging.process;

import org.jspecify.annotations.NullMarked;
