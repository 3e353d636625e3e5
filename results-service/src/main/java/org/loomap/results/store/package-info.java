/** Transactions, the bounds on every wait for the database, and bytes kept by their hash. */
@NullMarked
package org.loomap.results.store;

import org.jspecify.annotations.NullMarked;
