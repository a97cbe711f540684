/** A goal and its acquisition, written against the API alone. */
@NullMarked
package org.example.aim;

import org.jspecify.annotations.NullMarked;
