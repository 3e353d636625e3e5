package org.loomap.results.study.input;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Task;
import org.loomap.formats.series.SeriesReader;
import org.loomap.formats.series.SeriesTable;

/** A study's files, read as series. They never change, since a watched study takes no new map. */
@Singleton
public final class SeriesTables {
    /** Cells that are kept ready, at up to 16 bytes each and 8 more for each covariate. */
    private static final long KEPT_CELLS = 16_000_000;

    private final StudyFiles files;
    private final Cache<UUID, SeriesTable> read = Caffeine.newBuilder()
            .maximumWeight(KEPT_CELLS)
            .<UUID, SeriesTable>weigher((study, table) -> (int) Math.min(
                    KEPT_CELLS / 2,
                    10_000
                            + table.series().values().stream()
                                            .mapToLong(List::size)
                                            .sum()
                                    * table.atlas().size()))
            .expireAfterAccess(Duration.ofDays(8))
            .softValues()
            .build();

    SeriesTables(StudyFiles files) {
        this.files = files;
    }

    /** Also of a study that is not watched now, if its files can be read as series. */
    public SeriesTable of(UUID study, AnalysisOptions options) {
        // Not the cache's own loading: a load waits for a connection, and those who wait for it may hold them all.
        SeriesTable table = read.getIfPresent(study);
        if (table == null) {
            table = SeriesReader.read(Upload.inputFiles(files.load(study, 0)), Task.DETECT.own(options));
            read.put(study, table);
        }
        return table;
    }

    public void remember(UUID study, SeriesTable table) {
        read.put(study, table);
    }

    void forget(UUID study) {
        read.invalidate(study);
    }
}
