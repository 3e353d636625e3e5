package org.loomap.results.counts.reanalysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.loomap.results.analysis.Examples.START;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.loomap.results.analysis.Analysis;
import org.loomap.results.analysis.Examples;
import org.loomap.results.analysis.Schedule;

class ReanalysisRulesTest {
    private final ReanalysisRules rules = new ReanalysisRules(Duration.ofSeconds(2), Duration.ofSeconds(10));

    @Test
    void eachEventPutsTheStartOffButNotBeyondTheLongestDelay() {
        Analysis waiting = analysis(at(0), at(0), false);
        assertThat(rules.afterEvent(waiting, at(3)).dueAt()).isEqualTo(at(5));
        assertThat(rules.afterEvent(waiting, at(9)).dueAt()).isEqualTo(at(10));
        assertThat(rules.afterEvent(waiting, at(9)).countsSince()).isEqualTo(at(0));
        assertThat(rules.afterEvent(waiting, at(9)).retriesLeft()).isEqualTo(Schedule.RETRIES);
    }

    @Test
    void itStartsWhenItIsDueAndNoSooner() {
        Analysis waiting = analysis(at(2), at(0), false);
        assertThat(rules.atLaunch(waiting, List.of(), at(1))).isEmpty();
        assertThat(rules.atLaunch(waiting, List.of(), at(2))).contains(new Schedule(at(2), at(0), false, 1));
    }

    @Test
    void itInheritsTheWaitOfWhatItSupersedes() {
        Analysis waiting = analysis(at(2), at(0), false);
        List<Analysis> running = List.of(analysis(null, null, false), analysis(null, at(-8), false));
        assertThat(rules.atLaunch(waiting, running, at(2))).contains(new Schedule(at(2), at(-8), true, 1));
    }

    @Test
    void oneThatMustFinishIsNotSuperseded() {
        assertThat(rules.atLaunch(analysis(at(2), at(0), false), List.of(analysis(null, at(-20), true)), at(60)))
                .isEmpty();
    }

    @Test
    void aFailureIsRetriedThreeTimesUnlessALaterAnalysisCoversIt() {
        Schedule schedule = new Schedule(null, at(0), true, Schedule.RETRIES);
        assertThat(rules.retry(schedule, true, at(5))).isEmpty();
        for (int left = 2; left >= 0; left--) {
            schedule = rules.retry(schedule, false, at(5)).orElseThrow();
            assertThat(schedule).isEqualTo(new Schedule(at(5), at(0), false, left));
        }
        assertThat(rules.retry(schedule, false, at(5))).isEmpty();
    }

    private static Analysis analysis(Instant due, Instant countsSince, boolean mustFinish) {
        Analysis analysis = Examples.queued();
        analysis.reschedule(new Schedule(due, countsSince, mustFinish, 1));
        return analysis;
    }

    private static Instant at(int second) {
        return START.plusSeconds(second);
    }
}
