/** Makes, shows, changes and deletes studies. */
@NullMarked
package org.loomap.results.study.lifecycle;

import org.jspecify.annotations.NullMarked;
