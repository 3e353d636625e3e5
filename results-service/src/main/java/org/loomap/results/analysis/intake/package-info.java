/** Stores what the computing services send back, and hands tasks to the workers. */
@NullMarked
package org.loomap.results.analysis.intake;

import org.jspecify.annotations.NullMarked;
