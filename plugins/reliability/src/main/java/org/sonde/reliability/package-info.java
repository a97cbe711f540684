/** The goal {@code probability}, with its design, its acquisition and its sampler. */
@NullMarked
package org.sonde.reliability;

import org.jspecify.annotations.NullMarked;
