/** Deletes what is no longer needed. */
@NullMarked
package org.loomap.results.retention;

import org.jspecify.annotations.NullMarked;
