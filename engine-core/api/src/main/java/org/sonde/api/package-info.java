/** How an extension declares itself and its options, and the services that it may inject. */
@NullMarked
package org.sonde.api;

import org.jspecify.annotations.NullMarked;
