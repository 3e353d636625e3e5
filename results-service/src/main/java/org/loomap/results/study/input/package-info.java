/** A study's files: taken in, stored, and read as the engine's input. */
@NullMarked
package org.loomap.results.study.input;

import org.jspecify.annotations.NullMarked;
