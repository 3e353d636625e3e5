/** Fitting again without a set of cells, for as long as its answer needs. */
@NullMarked
package org.loomap.engine.refit;

import org.jspecify.annotations.NullMarked;
