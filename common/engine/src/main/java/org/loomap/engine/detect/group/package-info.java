/** Who is ill: the groups of cases, which of them are worth a test of their own, and which describes an excess best. */
@NullMarked
package org.loomap.engine.detect.group;

import org.jspecify.annotations.NullMarked;
