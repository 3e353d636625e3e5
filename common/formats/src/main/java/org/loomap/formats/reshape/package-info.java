/** Brings a table as it was downloaded into one shape: a row for each area, period, series and stratum. */
@NullMarked
package org.loomap.formats.reshape;

import org.jspecify.annotations.NullMarked;
