/** The append-only record of a study, the state that it adds up to, and the lock on it. */
@NullMarked
package org.sonde.engine.journal;

import org.jspecify.annotations.NullMarked;
