/** When new counts are analysed, and when a failed analysis is tried again. */
@NullMarked
package org.loomap.results.counts.reanalysis;

import org.jspecify.annotations.NullMarked;
