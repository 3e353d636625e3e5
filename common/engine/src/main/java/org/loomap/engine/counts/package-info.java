/**
 * The one model of counts, from the rows of a table to the periods that are tested and stored.
 *
 * <p>To give cases another dimension, add a call of {@code addDimension} to {@code Tabulation.enter}, and the column's
 * option to {@code Columns} and {@code LineList}. Duplicates and running totals are then judged by it. After that it is
 * folded into each cell's breakdown, which lists only the parts that have cases and so multiplies no zeros. The
 * breakdown follows its cell through pooling, populations and zeros to {@code Period.counts()}, and {@code SeriesCodec}
 * stores it.
 */
@NullMarked
package org.loomap.engine.counts;

import org.jspecify.annotations.NullMarked;
