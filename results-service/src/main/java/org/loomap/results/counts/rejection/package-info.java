/** Events that changed nothing, and why. */
@NullMarked
package org.loomap.results.counts.rejection;

import org.jspecify.annotations.NullMarked;
