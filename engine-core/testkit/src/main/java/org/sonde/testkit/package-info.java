/** Fixtures and contract tests for extensions. */
@NullMarked
package org.sonde.testkit;

import org.jspecify.annotations.NullMarked;
