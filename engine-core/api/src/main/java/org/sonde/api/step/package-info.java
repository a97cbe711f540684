/** The steps of a pipeline, and what they see of the study. */
@NullMarked
package org.sonde.api.step;

import org.jspecify.annotations.NullMarked;
