/** A counts event, and its readers for JSON and tables. */
@NullMarked
package org.loomap.results.counts.event;

import org.jspecify.annotations.NullMarked;
