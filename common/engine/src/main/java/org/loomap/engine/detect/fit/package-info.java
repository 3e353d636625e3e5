/** Counts over a Gaussian field on a graph, fitted by Laplace's approximation. A map and a time line are both graphs. */
@NullMarked
package org.loomap.engine.detect.fit;

import org.jspecify.annotations.NullMarked;
