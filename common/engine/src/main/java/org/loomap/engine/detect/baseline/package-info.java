/** What the past says of a period without an outbreak. */
@NullMarked
package org.loomap.engine.detect.baseline;

import org.jspecify.annotations.NullMarked;
