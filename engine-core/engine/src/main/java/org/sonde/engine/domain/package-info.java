/** The inputs' scaling, measure and region. */
@NullMarked
package org.sonde.engine.domain;

import org.jspecify.annotations.NullMarked;
