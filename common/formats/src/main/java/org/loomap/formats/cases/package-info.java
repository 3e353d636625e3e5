/** The single cases of a line list, which are personal data: where each was counted, and which signal has it. */
@NullMarked
package org.loomap.formats.cases;

import org.jspecify.annotations.NullMarked;
