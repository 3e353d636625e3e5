/** The shapes in which results are stored, and the steps that bring older shapes up to date. */
@NullMarked
package org.loomap.messages.stored;

import org.jspecify.annotations.NullMarked;
