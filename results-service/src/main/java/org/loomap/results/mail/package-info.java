/** Hands one message to the mail server, and says plainly what became of it. */
@NullMarked
package org.loomap.results.mail;

import org.jspecify.annotations.NullMarked;
