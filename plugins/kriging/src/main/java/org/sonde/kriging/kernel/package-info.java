/** The built-in kernels. */
@NullMarked
package org.sonde.kriging.kernel;

import org.jspecify.annotations.NullMarked;
