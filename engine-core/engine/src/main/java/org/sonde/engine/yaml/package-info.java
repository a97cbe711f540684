/** YAML as a tree that remembers where each value was written. */
@NullMarked
package org.sonde.engine.yaml;

import org.jspecify.annotations.NullMarked;
