/** Turns events into versions of a period's data. */
@NullMarked
package org.loomap.results.counts.ledger;

import org.jspecify.annotations.NullMarked;
