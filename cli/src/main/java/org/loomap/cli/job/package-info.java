/** What a command asks for, whether this process or a server does the work. */
@NullMarked
package org.loomap.cli.job;

import org.jspecify.annotations.NullMarked;
