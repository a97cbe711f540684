/** A Gaussian process of the runs around one point, for steps in a trust region. */
@NullMarked
package org.sonde.goals.local;

import org.jspecify.annotations.NullMarked;
