/** What a study is about: its inputs, levels, goal and budget. */
@NullMarked
package org.sonde.api.problem;

import org.jspecify.annotations.NullMarked;
