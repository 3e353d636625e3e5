/** What {@code detect --remember} keeps between runs, so that it tells of each outbreak once. */
@NullMarked
package org.loomap.formats.memory;

import org.jspecify.annotations.NullMarked;
