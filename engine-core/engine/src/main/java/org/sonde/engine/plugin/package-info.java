/** Finds plugins, and keeps a faulty one from harming the rest. Only this package knows PF4J. */
@NullMarked
package org.sonde.engine.plugin;

import org.jspecify.annotations.NullMarked;
