/**
 * Sonde from a Java program. Beside {@code org.sonde.api}, only this package is promised to stay.
 */
@NullMarked
package org.sonde.engine.embed;

import org.jspecify.annotations.NullMarked;
