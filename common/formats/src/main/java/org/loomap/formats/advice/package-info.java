/** The way in for new files: reads them, and where that fails or misleads, finds and tries readings that work. */
@NullMarked
package org.loomap.formats.advice;

import org.jspecify.annotations.NullMarked;
