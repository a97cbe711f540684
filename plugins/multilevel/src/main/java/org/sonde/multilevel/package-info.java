/** Surrogates that learn from several levels. */
@NullMarked
package org.sonde.multilevel;

import org.jspecify.annotations.NullMarked;
