/** Acquisitions for optimisation and excursion sets. */
@NullMarked
package org.sonde.goals;

import org.jspecify.annotations.NullMarked;
