/** The command line. Each command is one class, listed in {@link org.sonde.cli.Main}. */
@NullMarked
package org.sonde.cli;

import org.jspecify.annotations.NullMarked;
