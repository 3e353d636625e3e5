/** The front page: what is news to each reader, every series at a glance, and how old its counts are. */
@NullMarked
package org.loomap.results.morning;

import org.jspecify.annotations.NullMarked;
