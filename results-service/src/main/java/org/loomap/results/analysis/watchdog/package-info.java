/** Notices lost messages, and issues their work again. */
@NullMarked
package org.loomap.results.analysis.watchdog;

import org.jspecify.annotations.NullMarked;
