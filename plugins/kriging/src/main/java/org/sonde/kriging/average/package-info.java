/** The default surrogate's average over kernels and scales. */
@NullMarked
package org.sonde.kriging.average;

import org.jspecify.annotations.NullMarked;
