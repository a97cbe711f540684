/** The {@code refine} step and its searches. */
@NullMarked
package org.sonde.sequential;

import org.jspecify.annotations.NullMarked;
