package org.loomap.results.analysis.watchdog;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.loomap.messages.Topic;
import org.loomap.results.analysis.Stage;
import org.loomap.service.Positions;

class DeliveryCheckTest {
    private final Map<Topic, List<Long>> handled = new EnumMap<>(Topic.class);
    private final Map<Topic, List<Long>> ends = new EnumMap<>(Topic.class);
    private final Positions now = new Positions(handled, ends);

    DeliveryCheckTest() {
        for (Topic topic : Topic.values()) {
            set(topic, 0, 0);
        }
    }

    @Test
    void waitsForWhatASlowFitSendsLater() {
        DeliveryCheck check = new DeliveryCheck(Stage.SAMPLE, Set.of(0));
        set(Topic.FITS, 0, 1);
        assertThat(check.advance(now)).isFalse();
        set(Topic.FITS, 1, 1);
        set(Topic.TILES, 30, 32);
        assertThat(check.advance(now)).isFalse();
        set(Topic.TILES, 32, 32);
        set(Topic.PARTIALS, 31, 32);
        assertThat(check.advance(now)).isFalse();
        set(Topic.PARTIALS, 32, 32);
        assertThat(check.advance(now)).isTrue();
    }

    @Test
    void getsThroughATopicThatIsNeverEmpty() {
        DeliveryCheck check = new DeliveryCheck(Stage.REFIT, Set.of(0));
        set(Topic.REFITS, 5, 9);
        assertThat(check.advance(now)).isFalse();
        set(Topic.REFITS, 9, 14);
        assertThat(check.advance(now)).isTrue();
    }

    @Test
    void doesNotWaitForWorkThatCannotBeThisAnalysiss() {
        set(Topic.FITS, 0, 1);
        assertThat(new DeliveryCheck(Stage.ESTIMATE, Set.of(1)).advance(now)).isTrue();
        assertThat(new DeliveryCheck(Stage.REFIT, Set.of(0)).advance(now)).isTrue();
    }

    @Test
    void getsThroughATopicThatWasMadeAnew() {
        DeliveryCheck check = new DeliveryCheck(Stage.REFIT, Set.of(0));
        set(Topic.REFITS, 5, 9);
        assertThat(check.advance(now)).isFalse();
        set(Topic.REFITS, 0, 0);
        assertThat(check.advance(now)).isTrue();
    }

    /** In the first of two partitions. */
    private void set(Topic topic, long handledUpTo, long end) {
        handled.put(topic, List.of(handledUpTo, 0L));
        ends.put(topic, List.of(end, 0L));
    }
}
