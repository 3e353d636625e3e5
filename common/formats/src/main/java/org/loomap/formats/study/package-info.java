/** One period's counts as the engine's data set, and the changes that events make to it. */
@NullMarked
package org.loomap.formats.study;

import org.jspecify.annotations.NullMarked;
