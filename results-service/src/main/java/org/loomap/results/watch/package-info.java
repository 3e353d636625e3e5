/** Watches studies with {@code detect}: gathers their series, has them tested, and keeps and shows the signals. */
@NullMarked
package org.loomap.results.watch;

import org.jspecify.annotations.NullMarked;
