/** Simulators, and the executors that run them. Values here are in the user's units. */
@NullMarked
package org.sonde.api.simulation;

import org.jspecify.annotations.NullMarked;
