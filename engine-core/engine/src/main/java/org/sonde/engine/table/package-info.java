/** The one reader and the one writer of tables. */
@NullMarked
package org.sonde.engine.table;

import org.jspecify.annotations.NullMarked;
