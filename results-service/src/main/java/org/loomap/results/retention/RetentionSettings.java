package org.loomap.results.retention;

import io.smallrye.config.ConfigMapping;
import java.time.Duration;
import java.util.Optional;

/** How long things are kept; for ever if not set, but for case ids. */
@ConfigMapping(prefix = "loomap.keep")
public interface RetentionSettings {
    /** An analysis that a later one has replaced, counted from when that one ended. */
    Optional<Duration> supersededAnalyses();

    Optional<Duration> auditEntries();

    /** {@code CaseIds} reads it, and has its default. */
    Optional<Duration> caseIds();
}
