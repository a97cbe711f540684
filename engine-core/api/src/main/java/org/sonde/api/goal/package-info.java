/** What a study is for: goals, and the answers that they give. */
@NullMarked
package org.sonde.api.goal;

import org.jspecify.annotations.NullMarked;
