package org.loomap.results.study.input;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.TransactionPhase;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Task;
import org.loomap.formats.series.SeriesReader;
import org.loomap.formats.series.SeriesTable;
import org.loomap.results.cases.Discreet;
import org.loomap.results.study.Study;

/** A study's files, read as series. Each numbered set of them never changes. */
@Singleton
public final class SeriesTables {
    /** Cells that are kept ready, at up to 16 bytes each and 8 more for each covariate. */
    private static final long KEPT_CELLS = 16_000_000;

    private final StudyFiles files;
    private final Cache<FileSet, SeriesTable> read = Caffeine.newBuilder()
            .maximumWeight(KEPT_CELLS)
            .<FileSet, SeriesTable>weigher((study, table) -> (int) Math.min(
                    KEPT_CELLS / 2,
                    10_000
                            + table.series().values().stream()
                                            .mapToLong(List::size)
                                            .sum()
                                    * table.atlas().size()))
            .expireAfterAccess(Duration.ofDays(8))
            .softValues()
            .build();

    /** One set of a study's files. As an event, one that a transaction has stored. */
    record FileSet(UUID study, int number) {}

    SeriesTables(StudyFiles files) {
        this.files = files;
    }

    /** Also of a study that is not watched now, if its files can be read as series. */
    public SeriesTable of(Study study) {
        return of(study.id, study.mapNumber, study.options());
    }

    SeriesTable of(UUID study, int mapNumber, AnalysisOptions options) {
        // Not the cache's own loading: a load waits for a connection, and those who wait for it may hold them all.
        SeriesTable table = read.getIfPresent(new FileSet(study, mapNumber));
        if (table == null) {
            table = SeriesReader.readStored(Upload.inputFiles(files.load(study, mapNumber)), Task.DETECT.own(options));
            read.put(new FileSet(study, mapNumber), table);
        }
        return table;
    }

    /** Of its newest files. */
    public void remember(Study study, SeriesTable table) {
        read.put(
                new FileSet(study.id, study.mapNumber),
                table.cases() == null ? table : table.withoutCases(Discreet.of(table.warnings())));
    }

    /** The number will be given to other files. */
    void takenBack(@Observes(during = TransactionPhase.AFTER_FAILURE) FileSet files) {
        read.invalidate(files);
    }

    void forget(UUID study) {
        read.asMap().keySet().removeIf(files -> files.study.equals(study));
    }
}
