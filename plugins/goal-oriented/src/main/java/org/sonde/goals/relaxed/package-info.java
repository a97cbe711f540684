/** Petit, Bect and Vazquez, "Relaxed Gaussian Process Interpolation". */
@NullMarked
package org.sonde.goals.relaxed;

import org.jspecify.annotations.NullMarked;
