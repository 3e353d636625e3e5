/** The test of one period for outbreaks. docs/detection-method.md gives the method and its reasons. */
@NullMarked
package org.loomap.engine.detect;

import org.jspecify.annotations.NullMarked;
