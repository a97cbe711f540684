/**
 * One Gaussian process over any number of levels: yₗ = ρₗ₋₁ yₗ₋₁ + δₗ, with independent parts δ.
 * The public classes serve the built-in plugins that depend on this one, and are not part of the
 * API.
 */
@NullMarked
package org.sonde.kriging.process;

import org.jspecify.annotations.NullMarked;
