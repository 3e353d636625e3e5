/** Populations and reference rates from other files, and the expected counts that follow from them. */
@NullMarked
package org.loomap.formats.counts.population;

import org.jspecify.annotations.NullMarked;
