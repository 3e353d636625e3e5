/** One thread for each outbreak: its signals from period to period, its alerts, and what people made of it. */
@NullMarked
package org.loomap.results.outbreak;

import org.jspecify.annotations.NullMarked;
