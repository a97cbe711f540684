/** Rules for which level to run next. */
@NullMarked
package org.sonde.multilevel.allocation;

import org.jspecify.annotations.NullMarked;
