/**
 * What the services send each other. Not a public API: docs/api.md has the wire format's promises.
 *
 * <p>A replica skips a message of an earlier version, whose analysis starts afresh, and dead-letters a later one, so
 * that two releases never mix their numbers: see {@code MessageCodec.VERSION}. What is stored has versions of its own,
 * which every later release must read: see {@code stored.StoredFormat}. {@code ReleasedFormatsTest} and {@code
 * UpgradesTest} hold these rules against stored bytes, and {@code SeedDigitsTest} notices when a seed's numbers change.
 */
@NullMarked
package org.loomap.messages;

import org.jspecify.annotations.NullMarked;
