/** The Slurm executor. Another scheduler needs only its own {@link org.sonde.slurm.Scheduler}. */
@NullMarked
package org.sonde.slurm;

import org.jspecify.annotations.NullMarked;
