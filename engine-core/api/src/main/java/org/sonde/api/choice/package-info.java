/** Choosing where to run: designs, acquisitions, searches and allocators. All points are scaled. */
@NullMarked
package org.sonde.api.choice;

import org.jspecify.annotations.NullMarked;
