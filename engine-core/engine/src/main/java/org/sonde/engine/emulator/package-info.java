/** The saved emulator. */
@NullMarked
package org.sonde.engine.emulator;

import org.jspecify.annotations.NullMarked;
