/** Turns YAML into options records and extensions, collecting every fault on the way. */
@NullMarked
package org.sonde.engine.binding;

import org.jspecify.annotations.NullMarked;
