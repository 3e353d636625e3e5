package org.loomap.it.surveillance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.loomap.it.Program.eventually;

import java.io.File;
import java.time.Duration;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.loomap.it.Api;
import org.loomap.it.Serve;

/** What weekly analyses leave on disk. It prints the figures of docs/operations.md#disk. */
class DiskIT {
    private static final int WEEKS = 10;
    private static final long MOST_FOR_EACH = 8_000_000;

    @Test
    void kafkaKeepsLittleOfAnAnalysis() throws Exception {
        Serve serve = Watched.serve();
        File kafka = serve.dataDir().resolve("kafka").toFile();
        String table = Api.example("nc-sids/areas.csv");
        Watched study =
                Watched.of(Map.of("table", table, "neighbours", Api.example("nc-sids/neighbours.gal")), "'seed': 1");
        study.settled();
        long before = size(kafka);
        long stored = stored(serve, study);

        for (int week = 1; week <= WEEKS; week++) {
            study.api()
                    .done(study.sendTable("period=2026-W" + week, table)
                            .get("analysis_id")
                            .asText());
        }

        long peak = size(kafka);
        eventually()
                .atMost(Duration.ofMinutes(2))
                .untilAsserted(() -> assertThat(size(kafka)).isLessThan(before + WEEKS * MOST_FOR_EACH));
        System.out.printf(
                "Each analysis of 100 areas: Kafka %.1f MB at the end and at most %.1f MB later; rows in PostgreSQL %.2f MB%n",
                (peak - before) / 1e6 / WEEKS,
                (size(kafka) - before) / 1e6 / WEEKS,
                (stored(serve, study) - stored) / 1e6 / WEEKS);
        study.delete();
    }

    /** Of the records; the indices beside them are sparse files. Files may go while they are counted. */
    private static long size(File file) {
        File[] inside = file.listFiles();
        if (inside != null) {
            return Stream.of(inside).mapToLong(DiskIT::size).sum();
        }
        return file.getName().contains(".log") ? file.length() : 0;
    }

    private static long stored(Serve serve, Watched study) throws Exception {
        return serve.sql().number("""
                with mine as (select ?::uuid as id), periods as (select id from period where study_id = (table mine))
                select (select sum(pg_column_size(result) + pg_column_size(convergence) + pg_column_size(a.*))
                        from analysis a join finding on analysis_id = a.id where study_id = (table mine))
                  + (select sum(pg_column_size(bytes)) from content where study_id = (table mine))
                  + (select sum(pg_column_size(r.*)) from area_result r where period_id in (table periods))
                  + (select coalesce(sum(pg_column_size(c.*)), 0) from count_change c where period_id in (table periods))""", study.id());
    }
}
