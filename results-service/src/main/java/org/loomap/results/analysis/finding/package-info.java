/** What an analysis has found, stored or provisional. */
@NullMarked
package org.loomap.results.analysis.finding;

import org.jspecify.annotations.NullMarked;
