/** Turns the replies of DHIS2's Web API into tables and maps. */
@NullMarked
package org.loomap.formats.dhis2;

import org.jspecify.annotations.NullMarked;
