/** Reads the labels of periods as calendar time. {@link org.loomap.formats.period.Timeline} is the way in. */
@NullMarked
package org.loomap.formats.period;

import org.jspecify.annotations.NullMarked;
