/** One count against its mean: how it varies, and how surprising it is. */
@NullMarked
package org.loomap.engine.detect.count;

import org.jspecify.annotations.NullMarked;
