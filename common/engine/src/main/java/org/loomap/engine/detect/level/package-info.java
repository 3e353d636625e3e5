/** The level of the whole map over time, and the test of its total. */
@NullMarked
package org.loomap.engine.detect.level;

import org.jspecify.annotations.NullMarked;
