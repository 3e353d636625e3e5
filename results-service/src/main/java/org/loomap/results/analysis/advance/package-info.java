/** Takes an analysis to its next stage once all that it waits for has come. */
@NullMarked
package org.loomap.results.analysis.advance;

import org.jspecify.annotations.NullMarked;
