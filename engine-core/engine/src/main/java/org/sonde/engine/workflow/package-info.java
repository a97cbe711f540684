/** The workflow file: its keys, its defaults, and the extensions that it names. */
@NullMarked
package org.sonde.engine.workflow;

import org.jspecify.annotations.NullMarked;
