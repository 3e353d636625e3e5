/** The counts and exposures of each series and period, which every command starts from. */
@NullMarked
package org.loomap.formats.counts;

import org.jspecify.annotations.NullMarked;
