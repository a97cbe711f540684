/** Steps that judge a finished emulator and draw conclusions from it. */
@NullMarked
package org.sonde.analysis;

import org.jspecify.annotations.NullMarked;
