/** The simulator that stands for a function in the Python process that started the engine. */
@NullMarked
package org.sonde.engine.python;

import org.jspecify.annotations.NullMarked;
