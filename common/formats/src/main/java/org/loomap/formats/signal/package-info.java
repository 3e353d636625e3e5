/** Writes what {@code detect} found: for a terminal, as CSV and JSON, and for the drawing code. */
@NullMarked
package org.loomap.formats.signal;

import org.jspecify.annotations.NullMarked;
