/** Simulators that are formulas: the user's own, and the test functions of the literature. */
@NullMarked
package org.sonde.functions;

import org.jspecify.annotations.NullMarked;
