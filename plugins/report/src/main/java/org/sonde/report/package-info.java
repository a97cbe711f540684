/** The offline pages about a study and about a comparison. */
@NullMarked
package org.sonde.report;

import org.jspecify.annotations.NullMarked;
