package org.loomap.results.analysis.advance;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class StepQueueTest {
    private final UUID id = UUID.randomUUID();
    private final Queue<Runnable> thread = new ArrayDeque<>();
    private final List<UUID> stepped = new ArrayList<>();
    private final List<UUID> failed = new ArrayList<>();
    private Instant now = Instant.EPOCH;
    private Runnable work = () -> {};
    private final StepQueue queue = new StepQueue(
            thread::add,
            analysis -> {
                stepped.add(analysis);
                work.run();
            },
            (analysis, failure) -> failed.add(analysis),
            () -> now);

    @Test
    void requestsDuringAStepLeadToOneMoreOnTheSameThread() {
        work = () -> {
            work = () -> {};
            queue.ask(id);
            queue.ask(id);
        };
        ask();
        assertThat(stepped).hasSize(2);
        assertThat(thread).isEmpty();
    }

    @Test
    void aFaultOfTheStepFailsItsAnalysisAtOnce() {
        failWith("23505");
        ask();
        assertThat(failed).containsExactly(id);
    }

    @Test
    void aPassingOutageFreesTheThreadAndIsWaitedOutHoweverLong() {
        failWith("08006");
        ask();
        ask();
        assertThat(stepped).as("no attempt within the pause").hasSize(1);
        now = now.plus(Duration.ofHours(1));
        ask();
        assertThat(stepped).hasSize(2);
        assertThat(failed).isEmpty();
    }

    @Test
    void aFullDiskFailsTheAnalysisAfterTenMinutes() {
        failWith("53100");
        ask();
        now = now.plus(Duration.ofMinutes(9));
        ask();
        assertThat(failed).isEmpty();
        now = now.plus(Duration.ofMinutes(2));
        ask();
        assertThat(failed).containsExactly(id);
    }

    private void ask() {
        queue.ask(id);
        thread.remove().run();
    }

    private void failWith(String state) {
        work = () -> {
            throw new IllegalStateException(new SQLException("refused", state));
        };
    }
}
