package org.loomap.it.surveillance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.loomap.it.Program.eventually;

import java.io.File;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.loomap.it.Api;
import org.loomap.it.Serve;
import org.loomap.messages.Topic;

/** What weekly analyses leave on disk. It prints the figures of docs/operations.md#sizing. */
class DiskIT {
    private static final int WEEKS = 4;
    /** A partition's last segment stays. The analyses here send more tiles than four such segments hold. */
    private static final long SEGMENT = 2L << 20;

    @Test
    void kafkaKeepsLittleOfAnAnalysis() throws Exception {
        Serve serve = Watched.serve();

        String table = Api.example("nc-sids/areas.csv");
        Watched study =
                Watched.of(Map.of("table", table, "neighbours", Api.example("nc-sids/neighbours.gal")), "'seed': 1");
        study.settled();
        long tiles = serve.broker().count(Topic.TILES);
        long stored = stored(serve, study);

        for (int week = 1; week <= WEEKS; week++) {
            study.api()
                    .done(study.sendTable("period=2026-W" + week, table)
                            .get("analysis_id")
                            .asText());
        }

        assertThat(serve.broker().count(Topic.TILES)).isGreaterThan(tiles);
        for (Topic topic : List.of(Topic.TILES, Topic.PARTIALS)) {
            eventually().pollInterval(Duration.ofSeconds(1)).untilAsserted(() -> {
                assertThat(bytes(serve, topic))
                        .as(topic.topicName())
                        .isLessThanOrEqualTo(serve.broker().partitions(topic) * SEGMENT);
                assertThat(serve.broker().held(topic)).as(topic.topicName()).isZero();
            });
        }
        System.out.printf(
                "Each analysis of 100 areas leaves %.2f MB of rows in PostgreSQL%n",
                (stored(serve, study) - stored) / 1e6 / WEEKS);
        study.delete();
    }

    /** Of the records; the indices beside them are sparse files. Files may go while they are counted. */
    private static long bytes(Serve serve, Topic topic) {
        File[] partitions = serve.dataDir()
                .resolve("kafka/logs")
                .toFile()
                .listFiles((folder, name) -> name.startsWith(topic.topicName() + "-"));
        assertThat(partitions).isNotEmpty();
        return Stream.of(partitions)
                .flatMap(partition -> Stream.of(partition.listFiles()))
                .filter(file -> file.getName().contains(".log"))
                .mapToLong(File::length)
                .sum();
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
