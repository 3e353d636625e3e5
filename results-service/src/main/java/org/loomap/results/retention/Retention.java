package org.loomap.results.retention;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.quarkus.runtime.configuration.ConfigurationException;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.loomap.results.background.Loop;
import org.loomap.results.cases.CaseIds;
import org.loomap.results.store.Database;
import org.loomap.results.study.lifecycle.Studies;

/** Deletes case ids, superseded analyses and audit entries once they are older than the operator wants them kept. */
@Singleton
final class Retention {
    private static final int BATCH = 200;
    private static final int AUDIT_BATCH = 10_000;

    /**
     * Replaced by a result of a newer version, or if official by any later result, and behind no alert. The analysis that
     * a period shows has no such successor.
     */
    private static final String SUPERSEDED = """
            select a.id, a.study_id from analysis a
            where a.finished_at < ? and not exists (select from alert where analysis_id = a.id)
              and not exists (select from tested_period where analysis_id = a.id)
              and not exists (select from period_result where analysis_id = a.id)
              and exists (select from analysis later
                where later.period_id = a.period_id and later.task = a.task and later.official and later.finished_at < ?
                  and (later.status = 'DONE' or later.shortfall is not null)
                  and (later.version > a.version or (a.official and later.version = a.version and later.position > a.position)))""";

    private final CaseIds caseIds;
    private final Database database;
    private final Studies studies;
    private final RetentionSettings settings;
    private final Loop loop;

    Retention(
            Database database,
            Studies studies,
            RetentionSettings settings,
            @ConfigProperty(name = "loomap.retention-check", defaultValue = "PT10M") Duration pause,
            CaseIds caseIds) {
        this.caseIds = caseIds;
        if (Stream.concat(settings.supersededAnalyses().stream(), settings.auditEntries().stream())
                .anyMatch(Duration::isNegative)) {
            throw new ConfigurationException(
                    "The LOOMAP_KEEP_ settings cannot be negative. Leave one unset to keep for ever.");
        }
        if (pause.isNegative() || pause.isZero()) {
            throw new ConfigurationException("LOOMAP_RETENTION_CHECK must be longer than zero, such as 10m.");
        }
        this.database = database;
        this.studies = studies;
        this.settings = settings;
        loop = new Loop("loomap-retention", pause, this::deleteWhatHasExpired);
    }

    void start(@Observes StartupEvent start) {
        loop.start();
    }

    void stop(@Observes ShutdownEvent stop) {
        loop.close();
    }

    private Duration deleteWhatHasExpired() {
        database.run(caseIds::deleteExpired);
        settings.auditEntries().map(Retention::ago).ifPresent(this::deleteAuditEntries);
        settings.supersededAnalyses().map(Retention::ago).ifPresent(this::deleteSuperseded);
        return Loop.UNTIL_WOKEN;
    }

    /** In batches, since one statement for years of entries would outlast the connection's time-out every time. */
    private void deleteAuditEntries(OffsetDateTime before) {
        int deleted;
        do {
            loop.stillWorking();
            deleted = database.call(() -> database.update(
                    "delete from audit_entry where id = any(array(select id from audit_entry where at < ? limit ?))",
                    before,
                    AUDIT_BATCH));
        } while (deleted == AUDIT_BATCH);
    }

    private void deleteSuperseded(OffsetDateTime before) {
        List<UUID> affected = database.call(() -> database.list(
                "select distinct study_id from (" + SUPERSEDED + ") expired",
                row -> row.getObject(1, UUID.class),
                before,
                before));
        for (UUID study : affected) {
            // In batches, since the study's events wait meanwhile.
            int deleted;
            do {
                loop.stillWorking();
                deleted = database.call(() -> deleteSome(study, before));
            } while (deleted == BATCH);
        }
    }

    private int deleteSome(UUID study, OffsetDateTime before) {
        studies.lock(study);
        UUID[] expired = database.list(
                        SUPERSEDED + " and a.study_id = ? limit " + BATCH,
                        row -> row.getObject(1, UUID.class),
                        before,
                        before,
                        study)
                .toArray(UUID[]::new);
        Leftovers.deleteWithInput(database, study, "id = any(?)", expired);
        // The receipt of a repeated event names its version's analysis.
        database.update("""
                update data_version v set analysis_id = coalesce((select id from analysis
                  where period_id = v.period_id and official and version >= v.number order by version, position limit 1),
                  (select id from analysis where study_id = v.study_id and official order by position desc limit 1))
                where study_id = ? and analysis_id = any(?)""", study, expired);
        return expired.length;
    }

    private static OffsetDateTime ago(Duration time) {
        return OffsetDateTime.now(ZoneOffset.UTC).minus(time);
    }
}
