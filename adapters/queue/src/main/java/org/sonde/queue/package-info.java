/** The executor for any batch system that has commands to submit, ask about and cancel a job. */
@NullMarked
package org.sonde.queue;

import org.jspecify.annotations.NullMarked;
