/** The one model of counts, from the rows of a table to the periods that are tested and stored. */
@NullMarked
package org.loomap.engine.counts;

import org.jspecify.annotations.NullMarked;
