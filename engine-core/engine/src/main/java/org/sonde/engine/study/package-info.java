/** Runs a study: the loop, the budget, the fits, and the files that it leaves. */
@NullMarked
package org.sonde.engine.study;

import org.jspecify.annotations.NullMarked;
