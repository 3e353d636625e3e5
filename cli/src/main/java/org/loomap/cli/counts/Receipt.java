package org.loomap.cli.counts;

import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.WarningValues;

/** What a server says of counts that it has taken. */
record Receipt(boolean duplicate, List<Stored> periods, WarningValues warnings) {
    record Stored(@Nullable String period, int version, UUID analysisId) {}
}
