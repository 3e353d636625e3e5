/** The one way to see case ids. */
@NullMarked
package org.loomap.results.cases.listing;

import org.jspecify.annotations.NullMarked;
