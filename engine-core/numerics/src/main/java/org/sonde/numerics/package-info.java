/** Special functions, sequences and optimisers. Nothing here knows about workflows. */
@NullMarked
package org.sonde.numerics;

import org.jspecify.annotations.NullMarked;
