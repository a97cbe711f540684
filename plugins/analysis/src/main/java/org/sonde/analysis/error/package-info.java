/** How wrong an emulator is, and how far that figure can be believed. */
@NullMarked
package org.sonde.analysis.error;

import org.jspecify.annotations.NullMarked;
