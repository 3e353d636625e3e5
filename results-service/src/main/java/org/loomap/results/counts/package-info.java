/** The two ways in for counts: HTTP and Kafka. */
@NullMarked
package org.loomap.results.counts;

import org.jspecify.annotations.NullMarked;
