/** Finds areas and strata that are the totals of others. */
@NullMarked
package org.loomap.formats.counts.total;

import org.jspecify.annotations.NullMarked;
