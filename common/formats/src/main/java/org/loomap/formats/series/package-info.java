/** Reads a table as series for {@code detect}. Nothing that a period is given depends on a later row or on another series. */
@NullMarked
package org.loomap.formats.series;

import org.jspecify.annotations.NullMarked;
