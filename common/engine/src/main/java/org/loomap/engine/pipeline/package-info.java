/** The steps of an analysis, which one process and the services both call. Not part of the supported API. */
@NullMarked
package org.loomap.engine.pipeline;

import org.jspecify.annotations.NullMarked;
