/** Running tasks side by side. */
@NullMarked
package org.loomap.engine.concurrent;

import org.jspecify.annotations.NullMarked;
