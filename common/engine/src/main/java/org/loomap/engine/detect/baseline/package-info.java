/** What each area's count would be without an outbreak, given the map's level. */
@NullMarked
package org.loomap.engine.detect.baseline;

import org.jspecify.annotations.NullMarked;
