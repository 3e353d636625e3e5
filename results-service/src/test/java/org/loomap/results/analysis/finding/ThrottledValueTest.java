package org.loomap.results.analysis.finding;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ThrottledValueTest {
    private long millis;
    private int made;
    private final ThrottledValue<Integer> value = new ThrottledValue<>(() -> 1_000_000 * millis);

    @Test
    void aCheapValueIsAlwaysFresh() {
        assertThat(get(100)).isEqualTo(1);
        assertThat(get(100)).isEqualTo(2);
    }

    @Test
    void aCostlyValueIsKeptForFourTimesItsCost() {
        assertThat(get(1000)).isEqualTo(1);
        millis += 3999;
        assertThat(get(1000)).isEqualTo(1);
        millis += 1;
        assertThat(get(1000)).isEqualTo(2);
    }

    private int get(long cost) {
        return value.get(() -> {
            millis += cost;
            return ++made;
        });
    }
}
