/** The rules by which a series is followed from one table to the next, on a server and in the command's memory. */
@NullMarked
package org.loomap.formats.watch;

import org.jspecify.annotations.NullMarked;
