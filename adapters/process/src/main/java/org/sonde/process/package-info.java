/** Simulators that are programs, and the one that is a person. */
@NullMarked
package org.sonde.process;

import org.jspecify.annotations.NullMarked;
