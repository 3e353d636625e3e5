/** What a version of a period's data is stored as: where it starts from, and what events have changed since. */
@NullMarked
package org.loomap.results.study.version;

import org.jspecify.annotations.NullMarked;
