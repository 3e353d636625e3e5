/** An analysis and its states. Its row is the only state, every change holds that row's lock, and other packages read
 * the table only through this one or the view {@code analysis_outline}. */
@NullMarked
package org.loomap.results.analysis;

import org.jspecify.annotations.NullMarked;
