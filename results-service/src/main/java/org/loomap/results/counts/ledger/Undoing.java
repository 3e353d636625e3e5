package org.loomap.results.counts.ledger;

import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.loomap.formats.Task;
import org.loomap.formats.Text;
import org.loomap.results.analysis.Subject;
import org.loomap.results.counts.reanalysis.Reanalyses;
import org.loomap.results.http.Refusal;
import org.loomap.results.store.Database;
import org.loomap.results.study.DataVersion;
import org.loomap.results.study.Retests;
import org.loomap.results.study.Study;
import org.loomap.results.study.StudyPeriod;
import org.loomap.results.study.upload.UploadView;
import org.loomap.results.study.upload.Uploads;
import org.loomap.results.study.version.Basis;
import org.loomap.results.study.version.Change;
import org.loomap.results.study.version.CountChanges;

/** Takes back a whole upload. Needs a transaction that holds the study's lock. */
@Singleton
final class Undoing {
    /** Versions that still count: of another upload that stands, or made by a restore or a new map. It takes the upload. */
    private static final String STANDS = """
            v.upload_id is distinct from ? and not v.undoes
              and not exists (select from upload where id = v.upload_id and undone_at is not null)""";

    private final Database database;
    private final Uploads uploads;
    private final CountChanges changes;
    private final Corrections corrections;
    private final Reanalyses reanalyses;
    private final Retests retests;

    Undoing(
            Database database,
            Uploads uploads,
            CountChanges changes,
            Corrections corrections,
            Reanalyses reanalyses,
            Retests retests) {
        this.database = database;
        this.uploads = uploads;
        this.changes = changes;
        this.corrections = corrections;
        this.reanalyses = reanalyses;
        this.retests = retests;
    }

    /** Its counts are again what they were, and the periods that only it filled go. Doing it again changes nothing. */
    UploadView undo(Study study, UUID id, String by) {
        UploadView upload = uploads.get(study.id, id);
        if (upload.undoneAt() != null) {
            return upload;
        }
        if (upload.source().equals("upload")) {
            throw Refusal.conflict("It is the study's own table. Send corrected counts, or another table to /maps.");
        }
        List<DataVersion> own = DataVersion.list("uploadId = ?1 order by position", id);
        own.forEach(version -> requireUntouched(version, id));
        List<DataVersion> made = new ArrayList<>();
        for (DataVersion version : own) {
            // So that the same event can be sent again.
            version.eventId = null;
            StudyPeriod period = StudyPeriod.withId(version.periodId);
            if (period.openedBy != null
                    && database.number(
                                    "select count(*) from data_version v where period_id = ? and " + STANDS,
                                    period.id,
                                    id)
                            == 0) {
                corrections.remove(study, period);
            } else {
                DataVersion next =
                        corrections.replace(period, Basis.of(period, Basis.NEWEST, database), without(version), by);
                next.uploadId = id;
                next.undoes = true;
                made.add(next);
            }
        }
        database.update(
                "delete from restatement where upload_id = ? and period_id in (select id from period where study_id = ?)",
                id,
                study.id);
        uploads.undone(id, by);
        analyseAgain(study, upload, made);
        return uploads.get(study.id, id);
    }

    private void analyseAgain(Study study, UploadView upload, List<DataVersion> made) {
        if (Task.of(study.options()) == Task.DETECT) {
            Set<UUID> periods =
                    made.stream().map(version -> version.periodId).collect(Collectors.toCollection(HashSet::new));
            periods.add(uploads.present(study).id);
            for (String series : upload.series().isEmpty() ? List.of("") : upload.series()) {
                retests.mark(study.id, series, periods, upload.createdAt());
            }
            UUID present = reanalyses.testThePresent(study);
            made.forEach(version -> version.analysisId = present);
            return;
        }
        int left = made.size();
        for (DataVersion version : made) {
            Subject subject = StudyPeriod.withId(version.periodId).subject(version);
            version.analysisId = left-- > Ledger.LIVE_PERIODS
                    ? reanalyses.requestInTurn(study, subject)
                    : reanalyses.request(study, subject);
        }
    }

    /** The period as it is, with the areas that this version named as they were before it. */
    private List<Change> without(DataVersion version) {
        Set<List<String>> named = Set.copyOf(database.list(
                "select series, area from count_change where period_id = ? and version = ?",
                row -> List.of(row.getString(1), row.getString(2)),
                version.periodId,
                version.number));
        Predicate<Change> isNamed = change -> named.contains(List.of(change.series(), change.area()));
        return Stream.concat(
                        changes.at(version.periodId, Basis.NEWEST).stream().filter(isNamed.negate()),
                        changes.at(version.periodId, version.number - 1).stream()
                                .filter(isNamed))
                .toList();
    }

    /** What a later sender has said of the same counts must not be lost unseen. */
    private void requireUntouched(DataVersion version, UUID upload) {
        List<String> later = database.list(
                """
                with own as (select series, area from count_change where period_id = ? and version = ?)
                select coalesce((select event_id from upload where id = later.upload_id), '') from (
                  select v.upload_id from data_version v where period_id = ? and number > ? and %s
                    and (v.upload_id is null or exists (
                      select from count_change c join own using (series, area) where c.period_id = v.period_id and c.version = v.number))
                  union all
                  select upload_id from restatement r where period_id = ? and version >= ? and upload_id <> ?
                    and r.areas && array(select area from own where own.series = r.series)
                ) later limit 1""".formatted(STANDS),
                row -> row.getString(1),
                version.periodId,
                version.number,
                version.periodId,
                version.number,
                upload,
                version.periodId,
                version.number,
                upload);
        if (!later.isEmpty()) {
            String period = Objects.toString(StudyPeriod.withId(version.periodId).label, "the table's period");
            throw Refusal.conflict(
                    later.get(0).isEmpty()
                            ? "Since then " + period
                                    + " has been restored or given a new map. Restore one of its versions instead."
                            : "The later upload " + Text.quoted(later.get(0)) + " has counts of the same areas in "
                                    + period + ". Undo that first, or send corrected counts.");
        }
    }
}
