/** The map's level over time, and the test of its total. */
@NullMarked
package org.loomap.engine.detect.total;

import org.jspecify.annotations.NullMarked;
