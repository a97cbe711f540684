/** Surrogates, kernels and the posteriors that they give. All points here are scaled. */
@NullMarked
package org.sonde.api.model;

import org.jspecify.annotations.NullMarked;
