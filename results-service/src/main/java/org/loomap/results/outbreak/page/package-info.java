/** What an outbreak's page is drawn from. See outbreak.d.ts; the shapes are not public. */
@NullMarked
package org.loomap.results.outbreak.page;

import org.jspecify.annotations.NullMarked;
