/** Places without polygons: coordinates in a table or in a file of locations, and the pooling of cases' own points. */
@NullMarked
package org.loomap.formats.place;

import org.jspecify.annotations.NullMarked;
