/**
 * The Markov chains. Each chain and each refit has a random stream of its own, and runs on one thread.
 *
 * <p>The loops are kept short and free of branches, so that the JIT turns them into vector instructions. {@code
 * benchmarks/run kernels} shows whether a change has spoilt that.
 */
@NullMarked
package org.loomap.engine.sampler;

import org.jspecify.annotations.NullMarked;
