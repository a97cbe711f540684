/** Emulates a curve with any surrogate of numbers. */
@NullMarked
package org.sonde.engine.curve;

import org.jspecify.annotations.NullMarked;
