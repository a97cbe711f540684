/** Space-filling designs, and the step that runs them. */
@NullMarked
package org.sonde.designs;

import org.jspecify.annotations.NullMarked;
