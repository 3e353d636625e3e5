/** What the surrounding areas predict for some that are left out, by the Leroux model. */
@NullMarked
package org.loomap.engine.detect.field;

import org.jspecify.annotations.NullMarked;
