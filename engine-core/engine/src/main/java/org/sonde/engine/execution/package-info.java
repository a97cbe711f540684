/** Carries out runs: Java simulators in threads, and programs as jobs that outlive the engine. */
@NullMarked
package org.sonde.engine.execution;

import org.jspecify.annotations.NullMarked;
