/** The goals that come with Sonde: what each needs, and how it words and grades its answer. */
@NullMarked
package org.sonde.answers;

import org.jspecify.annotations.NullMarked;
