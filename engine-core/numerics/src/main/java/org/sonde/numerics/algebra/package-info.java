/** Dense algebra on OpenBLAS, or on ojAlgo where no native library loads. */
@NullMarked
package org.sonde.numerics.algebra;

import org.jspecify.annotations.NullMarked;
