/** Runs variants of workflows over many seeds, and measures what each achieved. */
@NullMarked
package org.sonde.engine.compare;

import org.jspecify.annotations.NullMarked;
