/** An emulator as a model of the UM-Bridge protocol, version 1.0. */
@NullMarked
package org.sonde.cli.serve;

import org.jspecify.annotations.NullMarked;
