/** The share of a count that should be known by now, and the rest's prediction. docs/nowcast-method.md has the reasons. */
@NullMarked
package org.loomap.engine.nowcast;

import org.jspecify.annotations.NullMarked;
