/** A table's rows as counts with their places, and the checks that need nothing more. */
@NullMarked
package org.loomap.formats.counts.entry;

import org.jspecify.annotations.NullMarked;
