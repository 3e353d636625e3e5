/** The answer of {@code nowcast}, in every form. */
@NullMarked
package org.loomap.formats.nowcast;

import org.jspecify.annotations.NullMarked;
