/** Orthonormal polynomial surrogates, and the Gauss and sparse grids that suit them. */
@NullMarked
package org.sonde.polynomial;

import org.jspecify.annotations.NullMarked;
