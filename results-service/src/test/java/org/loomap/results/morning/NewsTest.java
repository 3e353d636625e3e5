package org.loomap.results.morning;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NewsTest {
    @Test
    void whatAReaderHasNotSeenIsNewEvenIfItIsOver() {
        assertThat(News.of(new News.State(1, false, 9, 8), null)).isEqualTo(News.NEW);
        assertThat(News.of(new News.State(1, true, 9, 8), null)).isEqualTo(News.NEW);
    }

    /** It was seen with 10 cases, 8 of them in excess, after its first alert. */
    @ParameterizedTest
    @CsvSource(textBlock = """
            # was over, alert, over, cases, excess, news
            false, 1, false, 10, 8,
            false, 1, false, 11, 8.9, GROWN
            # No more than was to be expected.
            false, 1, false, 12, 8.1,
            # Only the prediction has fallen.
            false, 1, false, 10, 9,
            false, 1, false, 6, 5,
            false, 2, false, 6, 5, GROWN
            false, 1, true, 10, 8, ENDED
            false, 2, true, 30, 27, GROWN
            true, 1, true, 14, 12,
            true, 2, false, 4, 3, BACK
            true, 2, true, 4, 3, BACK
            # Its dismissal was taken back.
            true, 1, false, 10, 8, BACK
            """)
    void aChangeSinceItWasSeen(boolean wasOver, long alert, boolean over, double cases, double excess, News news) {
        assertThat(News.of(new News.State(alert, over, cases, excess), new News.State(1, wasOver, 10, 8)))
                .isEqualTo(news);
    }
}
