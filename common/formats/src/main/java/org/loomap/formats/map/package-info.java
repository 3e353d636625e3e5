/** A study's neighbours and boundaries, joined to the areas of its table. */
@NullMarked
package org.loomap.formats.map;

import org.jspecify.annotations.NullMarked;
