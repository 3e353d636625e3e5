/** Changes along time: running totals to new cases, and short periods to longer ones. */
@NullMarked
package org.loomap.formats.counts.time;

import org.jspecify.annotations.NullMarked;
