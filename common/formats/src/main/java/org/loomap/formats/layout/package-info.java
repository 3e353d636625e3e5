/** Works out what a table's rows and columns are, from its values and headings, and the options that say so. */
@NullMarked
package org.loomap.formats.layout;

import org.jspecify.annotations.NullMarked;
