package org.loomap.results.outbreak.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class FrameTest {
    @Test
    void aFewFramesCoverJustTheOutbreakAndWhatThereIsBesideIt() {
        Random random = new Random(1);
        for (int trial = 0; trial < 2000; trial++) {
            int periods = 1 + random.nextInt(trial % 2 == 0 ? 12 : 400);
            int since = random.nextInt(periods);
            int until = random.nextInt(since, periods);
            List<Frame> frames = Frame.around(since, until, periods);
            assertThat(frames)
                    .hasSizeBetween(1, 8)
                    .allMatch(frame -> frame.first() >= 0 && frame.first() < frame.end() && frame.end() <= periods);
            for (int k = 1; k < frames.size(); k++) {
                assertThat(frames.get(k).first()).isEqualTo(frames.get(k - 1).end());
            }
            List<Frame> during = frames.stream()
                    .filter(frame -> frame.phase() == Frame.Phase.DURING)
                    .toList();
            assertThat(during.get(0).first()).isEqualTo(since);
            assertThat(during.get(during.size() - 1).end()).isEqualTo(until + 1);
            assertThat(frames.get(frames.size() - 1).phase() == Frame.Phase.AFTER)
                    .isEqualTo(until + 1 < periods);
        }
    }
}
