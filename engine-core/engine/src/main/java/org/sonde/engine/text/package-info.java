/** Numbers, names, JSON and files as text, the same in every locale. */
@NullMarked
package org.sonde.engine.text;

import org.jspecify.annotations.NullMarked;
