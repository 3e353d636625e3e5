/** The ids of cases, for the studies that ask to keep them. They are in one table, and nowhere else. */
@NullMarked
package org.loomap.results.cases;

import org.jspecify.annotations.NullMarked;
