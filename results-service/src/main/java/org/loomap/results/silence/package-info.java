/** Notices when counts stop coming, since no test can find an outbreak in them then. */
@NullMarked
package org.loomap.results.silence;

import org.jspecify.annotations.NullMarked;
