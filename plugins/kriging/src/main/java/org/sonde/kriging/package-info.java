/** The {@code gp} surrogate. */
@NullMarked
package org.sonde.kriging;

import org.jspecify.annotations.NullMarked;
