/** Describes the workflow format and the installed extensions, from their options records. */
@NullMarked
package org.sonde.engine.describe;

import org.jspecify.annotations.NullMarked;
