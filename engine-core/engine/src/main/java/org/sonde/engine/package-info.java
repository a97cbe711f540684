/** The engine's entry point. */
@NullMarked
package org.sonde.engine;

import org.jspecify.annotations.NullMarked;
