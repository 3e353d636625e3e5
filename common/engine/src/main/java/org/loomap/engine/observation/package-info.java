/** How a count depends on its area's effect: all that differs between the families. */
@NullMarked
package org.loomap.engine.observation;

import org.jspecify.annotations.NullMarked;
