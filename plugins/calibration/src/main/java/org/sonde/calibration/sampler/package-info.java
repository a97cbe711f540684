/** Draws from a posterior whose prior is standard normal. It knows nothing of studies. */
@NullMarked
package org.sonde.calibration.sampler;

import org.jspecify.annotations.NullMarked;
