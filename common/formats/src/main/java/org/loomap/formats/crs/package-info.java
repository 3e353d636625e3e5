/** From a map's own coordinates to the longitudes and latitudes of GeoJSON. */
@NullMarked
package org.loomap.formats.crs;

import org.jspecify.annotations.NullMarked;
