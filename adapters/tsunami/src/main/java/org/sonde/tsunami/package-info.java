/** A finite-difference solver of the linear long-wave equations. Lengths on the map are in km. */
@NullMarked
package org.sonde.tsunami;

import org.jspecify.annotations.NullMarked;
