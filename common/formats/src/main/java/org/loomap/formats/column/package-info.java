/** What a table's columns are for, and the ids, labels and numbers in them. */
@NullMarked
package org.loomap.formats.column;

import org.jspecify.annotations.NullMarked;
