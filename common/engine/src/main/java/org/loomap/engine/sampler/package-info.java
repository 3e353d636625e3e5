/** The Markov chains. Each chain and each refit has a random stream of its own, and runs on one thread. */
@NullMarked
package org.loomap.engine.sampler;

import org.jspecify.annotations.NullMarked;
