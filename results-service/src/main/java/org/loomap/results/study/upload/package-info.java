/** The events and files that a study has accepted, and the dates to which they have moved it. */
@NullMarked
package org.loomap.results.study.upload;

import org.jspecify.annotations.NullMarked;
