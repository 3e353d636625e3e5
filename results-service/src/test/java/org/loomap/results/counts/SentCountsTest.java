package org.loomap.results.counts;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.loomap.formats.InputException;
import org.loomap.formats.InputFile;
import org.loomap.results.study.Study;

class SentCountsTest {
    private static Study ofLineLists() {
        Study study = new Study();
        study.id = UUID.randomUUID();
        study.options = "{\"line_list\": true}";
        return study;
    }

    private static SentCounts sent(String body, boolean saysJson) {
        return new SentCounts(new InputFile("counts", body.getBytes(UTF_8)), saysJson, Map.of());
    }

    @Test
    void nothingOfARefusedLineListIsKeptWhateverItsContentType() {
        for (boolean saysJson : new boolean[] {false, true}) {
            SentCounts cases = sent("patient,area\nP-4711,a\n", saysJson);
            assertThat(cases.envelope(ofLineLists()).body()).isEmpty();
            assertThat(cases.keptOf(InputException.usage("P-4711 is odd", "Mend it"), ofLineLists()))
                    .hasMessageNotContaining("P-4711");
        }
    }

    @Test
    void aRefusedEventIsKept() {
        String event = "{\"event_id\": \"e\"}";
        assertThat(sent(event, true).envelope(ofLineLists()).body()).isEqualTo(event.getBytes(UTF_8));
    }
}
