/** The search for sets of areas with too many cases, and how often chance gives as strong a one. */
@NullMarked
package org.loomap.engine.detect.scan;

import org.jspecify.annotations.NullMarked;
