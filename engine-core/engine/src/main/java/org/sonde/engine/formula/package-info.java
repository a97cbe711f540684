/** Formulas and inequalities that users write. */
@NullMarked
package org.sonde.engine.formula;

import org.jspecify.annotations.NullMarked;
