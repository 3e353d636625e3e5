/**
 * Numerical building blocks.
 *
 * <p>Commons RNG gives the random streams, and Commons Numbers the special functions. Commons Math 3 is for tests
 * alone, as an independent check. The tails of counts are the engine's own, because the libraries' underflow.
 */
@NullMarked
package org.loomap.engine.numeric;

import org.jspecify.annotations.NullMarked;
