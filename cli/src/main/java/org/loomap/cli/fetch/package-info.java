/** Gets a table and a map from DHIS2. */
@NullMarked
package org.loomap.cli.fetch;

import org.jspecify.annotations.NullMarked;
