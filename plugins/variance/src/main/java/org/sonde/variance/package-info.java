/** Acquisitions and designs that reduce an emulator's variance. */
@NullMarked
package org.sonde.variance;

import org.jspecify.annotations.NullMarked;
