package org.loomap.results.counts.reanalysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.loomap.results.analysis.WaitingAnalyses.Share;
import org.loomap.results.analysis.WaitingAnalyses.Turn;

class TurnsTest {
    private static final UUID A = new UUID(0, 0xa);
    private static final UUID B = new UUID(0, 0xb);
    private static final int WIDTH = 4;

    @Test
    void liveCountsGoFirstAndHistoryFillsOnlyTheWidthLatestFirst() {
        assertThat(started(List.of(), periods(A, false, 200), periods(B, true, 1)))
                .containsExactly("b0", "a199", "a198", "a197", "a196");
    }

    @Test
    void twoLoadsShareTheWidth() {
        assertThat(started(List.of(), periods(A, false, 200), periods(B, false, 9)))
                .containsExactly("a199", "b8", "a198", "b7");
    }

    @Test
    void aStudyThatFillsItsShareHoldsUpOnlyItself() {
        List<Share> full = Collections.nCopies(WIDTH, new Share(A, true));
        assertThat(started(full, periods(A, true, 200), periods(B, true, 1))).containsExactly("b0");
        assertThat(started(Collections.nCopies(WIDTH, new Share(A, false)), periods(B, false, 9)))
                .containsExactly("b8");
        assertThat(started(full, List.of(new Turn(A, UUID.randomUUID(), Instant.EPOCH, true, 7, true))))
                .containsExactly("a7");
    }

    private static List<Turn> periods(UUID study, boolean live, int count) {
        return IntStream.range(0, count)
                .mapToObj(k -> new Turn(study, UUID.randomUUID(), Instant.EPOCH, live, k, false))
                .toList();
    }

    @SafeVarargs
    private static List<String> started(List<Share> inPipeline, List<Turn>... due) {
        Turns turns = new Turns(Stream.of(due).flatMap(List::stream).toList(), inPipeline, WIDTH);
        List<String> started = new ArrayList<>();
        for (Optional<Turn> next = turns.next(); next.isPresent(); next = turns.next()) {
            turns.started(next.get());
            started.add(Long.toHexString(next.get().study().getLeastSignificantBits())
                    + next.get().ordinal());
        }
        return started;
    }
}
