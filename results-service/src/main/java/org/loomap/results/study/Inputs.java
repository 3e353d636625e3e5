package org.loomap.results.study;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.InputException;
import org.loomap.formats.study.Revision;
import org.loomap.formats.study.StudyInput;
import org.loomap.formats.study.StudyReader;
import org.loomap.results.store.Database;

/** Any version of a period's data: the study's files, read as the options say, with the events' changes on top. */
@Singleton
public final class Inputs {
    /** The areas times periods that are kept ready, at about 200 bytes each. */
    private static final long KEPT_ROWS = 1_000_000;

    private final Database database;
    private final StudyFiles files;
    private final CountChanges changes;

    /** A study's files never change, and reading boundaries is slow. */
    private final Cache<Reading, List<StudyInput>> read = Caffeine.newBuilder()
            .maximumWeight(KEPT_ROWS)
            .<Reading, List<StudyInput>>weigher((key, periods) -> (int) Math.min(
                    KEPT_ROWS / 2,
                    1000 + (long) periods.size() * periods.get(0).dataset().size()))
            .expireAfterAccess(Duration.ofHours(1))
            .softValues()
            .build();

    private record Reading(UUID study, AnalysisOptions options) {}

    Inputs(Database database, StudyFiles files, CountChanges changes) {
        this.database = database;
        this.files = files;
        this.changes = changes;
    }

    /** The first period of the table, for the map that all periods share. */
    public StudyInput map(UUID study, AnalysisOptions options) {
        return table(study, options).get(0);
    }

    /** A period before any event. */
    public Revision start(Period period, AnalysisOptions options) {
        StudyInput base = table(period.studyId, options).stream()
                .filter(input -> Objects.equals(input.period(), period.tableLabel))
                .findAny()
                .orElseThrow(() -> InputException.usage(
                        "these options give other periods than the study has", "Upload the table as a new study"));
        return period.inTable ? Revision.of(base) : Revision.following(base, period.label);
    }

    public Revision revision(Period period, int version, AnalysisOptions options) {
        Revision revision = start(period, options);
        database.call(() -> changes.at(period.id, version)).forEach(change -> change.applyTo(revision));
        return revision;
    }

    /** Refuses a version that cannot be analysed. */
    public StudyInput input(Study study, Period period, int version, AnalysisOptions options) {
        if (period.inTable && version == 1) {
            return start(period, options).base();
        }
        if (!options.definesSameCounts(study.options())) {
            throw InputException.usage(
                    "events have changed this period, so its ids, counts and expected counts cannot come from other columns",
                    "Change only the covariates, the map or the model, or upload a new study");
        }
        return revision(period, version, options).input();
    }

    void remember(UUID study, AnalysisOptions options, List<StudyInput> periods) {
        read.put(new Reading(study, options.forReading()), periods);
    }

    void forget(UUID study) {
        read.asMap().keySet().removeIf(reading -> reading.study.equals(study));
    }

    private List<StudyInput> table(UUID study, AnalysisOptions options) {
        // Not the cache's own loading: a load waits for a connection, and those who wait for it may hold them all.
        List<StudyInput> periods = read.getIfPresent(new Reading(study, options.forReading()));
        if (periods == null) {
            periods = StudyReader.readStored(Upload.inputFiles(files.load(study)), options);
            remember(study, options, periods);
        }
        return periods;
    }
}
