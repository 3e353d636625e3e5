package org.loomap.it.surveillance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.loomap.it.Program.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.loomap.it.Api;
import org.loomap.it.Broker;
import org.loomap.it.Sql;
import org.loomap.messages.Topic;

/** Which versions are analysed, and when. */
class ReanalysisIT {
    private static final int EVENTS = Boolean.getBoolean("loomap.full") ? 900 : 200;
    private static final int DUPLICATES = 100;

    @Test
    void aBurstWithDuplicatesEndsWithTheRightTotalsAndFewAnalyses() throws Exception {
        Watched study = Watched.small(Watched.QUICK);
        Broker broker = Watched.serve().broker();
        Random random = new Random(1);
        int[] totals = {3, 9, 4, 7, 5};
        List<String> events = new ArrayList<>();
        for (int k = 0; k < EVENTS; k++) {
            int area = random.nextInt(totals.length);
            int cases = 1 + random.nextInt(3);
            totals[area] += cases;
            events.add(Watched.event("e" + k, "add", "0" + (area + 1), cases));
        }
        events.addAll(List.copyOf(events.subList(0, DUPLICATES)));
        Collections.shuffle(events, random);
        double before = handled(study.api());

        // Half go each way, so that a duplicate may race its original.
        List<Callable<Object>> senders = new ArrayList<>();
        for (String event : events) {
            senders.add(
                    senders.size() % 2 == 0
                            ? () -> study.send(event)
                            : () -> {
                                broker.send(Topic.COUNTS, study.id(), event.replace('\'', '"'));
                                return event;
                            });
        }
        ExecutorService pool = Executors.newFixedThreadPool(16);
        try {
            for (Future<Object> sent : pool.invokeAll(senders)) {
                sent.get();
            }
        } finally {
            pool.shutdown();
        }
        eventually().until(() -> handled(study.api()) - before == events.size());

        JsonNode period = study.settled().get(0);
        assertThat(period.at("/result/version").asInt()).isEqualTo(1 + EVENTS);
        assertThat(study.api()
                        .get("/analyses/" + period.at("/result/analysis_id").asText() + "/areas")
                        .get("areas"))
                .extracting(area -> area.get("observed").asInt())
                .isEqualTo(Arrays.stream(totals).boxed().toList());
        int analyses = study.all("/analyses").size();
        System.out.println(events.size() + " events led to " + analyses + " analyses");
        assertThat(analyses).isLessThan(events.size() / 10);
    }

    @Test
    void newCountsSupersedeARunningAnalysisWhichStopsComputing() throws Exception {
        Watched study = Watched.small(Watched.ENDLESS);
        Api api = study.api();
        api.await(study.firstAnalysis(), view -> view.get("status").asText().equals("running"));
        study.change("{'warmup': null, 'thin': null, " + Watched.QUICK + "}");

        study.set("01", 6);

        assertThat(api.status(study.firstAnalysis())).isEqualTo("superseded");
        eventually().until(() -> api.metric("loomap_tasks_running") == 0);
    }

    @Test
    void aSteadyStreamCannotSupersedeForever() throws Exception {
        Watched study = Watched.small(Watched.ENDLESS);
        Sql sql = Watched.serve().sql();
        String mustFinish = "select id from analysis where study_id = ?::uuid and sheltered and finished_at is null";
        // Each event comes after the quiet period of the one before, and so would supersede its analysis.
        eventually().pollInterval(Duration.ofMillis(600)).until(() -> {
            study.send(Watched.event(UUID.randomUUID().toString(), "add", "01", 1));
            return !sql.run(mustFinish, study.id()).isEmpty();
        });
        String kept = sql.run(mustFinish, study.id()).get(0);
        String waiting = study.send(Watched.event("last", "add", "01", 1))
                .get("analysis_id")
                .asText();

        // Another study's later event has been analysed, so this one's turn has come and gone.
        Watched.small(Watched.QUICK).set("01", 4);
        assertThat(study.api().status(kept)).isIn("queued", "running");
        assertThat(study.api().get("/analyses/" + waiting).get("stage").isNull())
                .isTrue();
        assertThat(study.api()
                        .get("/analyses/" + waiting + "/areas")
                        .get("provisional")
                        .asBoolean())
                .isTrue();

        study.change("{'warmup': null, 'thin': null, " + Watched.QUICK + "}");
        study.api().post("/analyses/" + kept + "/cancel", null);
        assertThat(study.settled().get(0).at("/result/analysis_id").asText()).isEqualTo(waiting);
    }

    @Test
    void aStreamThatNeverPausesStillGetsResults() throws Exception {
        Watched study = Watched.small(Watched.QUICK);
        eventually().pollInterval(Duration.ofMillis(20)).until(() -> {
            study.send(Watched.event(UUID.randomUUID().toString(), "set", "01", 4));
            return study.get("").at("/latest/result/version").asInt() > 1;
        });
        study.settled();
        assertThat(study.api().metric("loomap_counts_latency_seconds_count")).isPositive();
    }

    @Test
    void anOlderResultNeverReplacesANewerOne() throws Exception {
        Watched study = Watched.scotland();
        String newer = study.set("44", 200).get("analysis_id").asText();
        // No request can hold an analysis up at will, so this one is made out to be of a later version than the next.
        Watched.serve().sql().run("update analysis set version = 9 where id = ?::uuid", newer);

        study.set("44", 6);

        assertThat(study.get("").at("/latest/result/analysis_id").asText()).isEqualTo(newer);
        assertThat(study.kinds("44")).containsExactly("raised");
    }

    @Test
    void aFailedAnalysisIsTriedAgain() throws Exception {
        Watched study = Watched.small(Watched.ENDLESS);
        study.change("{'warmup': null, 'thin': null, " + Watched.QUICK + "}");
        Watched.serve().broker().send(Topic.TILES, study.firstAnalysis(), "not a tile");

        assertThat(study.settled().get(0).at("/result/version").asInt()).isEqualTo(1);
        assertThat(study.all("/analyses"))
                .extracting(analysis -> analysis.get("status").asText())
                .containsExactly("done", "failed");
    }

    private static double handled(Api api) {
        return api.text("/q/metrics")
                .lines()
                .filter(line -> line.startsWith("loomap_counts_events_total"))
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
                .sum();
    }
}
