package org.loomap.formats.signal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loomap.engine.input.Interval;
import org.loomap.engine.result.Detection;
import org.loomap.engine.result.Signal;
import org.loomap.engine.result.Signal.Precedent;
import org.loomap.engine.result.Total;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Json;
import org.loomap.formats.place.Sites;
import org.loomap.formats.series.SeriesOutline;

/** Each letter is an area. */
class SignalDocumentTest {
    private static List<String> areas(String letters) {
        return letters.chars().mapToObj(Character::toString).toList();
    }

    private static Signal signal(
            String period,
            String letters,
            double predicted,
            double p,
            @Nullable Integer pattern,
            @Nullable Precedent past) {
        Signal.Kind kind =
                letters.isEmpty() ? Signal.Kind.MAP : letters.length() == 1 ? Signal.Kind.AREA : Signal.Kind.CLUSTER;
        return new Signal(
                period,
                kind,
                areas(letters),
                period,
                period,
                50,
                predicted,
                p,
                Signal.Status.NEW,
                pattern,
                past,
                List.of());
    }

    private static SignalDocument document(String map, Signal... signals) {
        List<Total> tested = List.of(signals).stream()
                .map(Signal::period)
                .distinct()
                .map(period -> new Total(period, map.length(), 200, 80, 60, 100))
                .toList();
        SeriesOutline outline = new SeriesOutline(
                areas(map),
                Collections.nCopies(map.length(), ""),
                Sites.NONE,
                List.of(""),
                Interval.WEEK,
                Map.of(),
                AnalysisOptions.NONE,
                List.of());
        return new SignalDocument(
                outline, List.of(new Detection(List.of(signals), tested, List.of(), List.of(), List.of())));
    }

    /** An alert must say of a finding what the terminal does. */
    private static void assertSays(Signal signal, String words) {
        SignalDocument document = document("abc", signal);
        assertThat(document.text().replaceAll("\\s+", " ")).contains(words);
        assertThat(SignalWords.paragraph(new Finding(document.signals()), 3, Interval.WEEK))
                .contains(words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            18.4     | against 18.4 predicted (2.7 times as many)
            1.3      | against 1.3 predicted (38 times as many)
            0.5      | against 0.5 predicted (over 100 times as many)
            0.0312   | against 0.03 predicted (over 100 times as many)
            0.000113 | against under 0.01 predicted (over 100 times as many)
            0        | against under 0.01 predicted (over 100 times as many)
            """)
    void anExcessHasNoSpuriousDigits(double predicted, String words) {
        assertSays(signal("w2", "a", predicted, 0.01, null, null), words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0.03    | signal once in 33 weeks.
            0.00123 | signal once in 810 weeks.
            0.00099 | signal less than once in 1,000 weeks.
            1e-100  | signal less than once in 1,000 weeks.
            """)
    void noRarityBeyondAThousandIsGiven(double p, String words) {
        assertSays(signal("w2", "a", 5, p, null, null), words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a  | 91   | 0 | None of the 91 weeks before had a signal as strong.
            ab | 1095 | 3 | 3 of the 1,095 weeks before had a signal as strong.
            '' | 91   | 1 | 1 of the 91 weeks before had a rise as strong.
            a  | 1    | 0 | The one week before had no signal as strong.
            a  | 1    | 1 | The one week before had a signal as strong.
            """)
    void thePastIsTold(String letters, int periods, int asStrong, String words) {
        assertSays(signal("w2", letters, 5, 0.01, null, new Precedent(periods, asStrong)), words);
    }

    @Test
    void aPatternIsOneFindingInWordsAndSeveralRowsInData() {
        SignalDocument document = document(
                "abcdef",
                signal("w1", "a", 30, 0.01, 1, null),
                signal("w1", "c", 30, 0.01, 1, null),
                signal("w2", "ab", 20, 1e-9, 1, new Precedent(9, 1)),
                signal("w2", "d", 30, 1e-9, 1, new Precedent(9, 1)),
                signal("w2", "f", 25, 0.02, null, null));
        assertThat(document.text().replaceAll("\\s+", " "))
                .contains(
                        "w1 new w1 100 60.0 100 2 places: a, c w2 new w2 100 50.0 >1,000 1 of 9 2 places: a, b, d w2 new",
                        "2 signals in w2. 1. 3 areas in 2 places, found only together: a, b, d. New. 100 cases in w2, against 50.0 predicted (2.0 times",
                        "2. Area f. New.")
                .containsOnlyOnce("before had");
        assertThat(document.csv().lines()).hasSize(6);
        assertThat(SignalWords.shortPlace(document.signals().get(0))).isEqualTo("a, and elsewhere");
    }

    @Test
    void oneAreaIsNoMap() {
        Signal total = signal("w2", "", 5, 0.01, null, null);
        assertThat(document("a", total).text())
                .contains("A rise in cases.", "In all: 200 cases")
                .doesNotContain("map");
        assertThat(document("ab", total).text()).contains("A rise across the whole map.", "In all 2 areas: 200 cases");
    }

    @Test
    void dataKeepTheNumbersAndReleasedColumnsKeepTheirPlaces() {
        SignalRow row = document("abc", signal("w2", "a", 0.0001, 1e-100, 2, new Precedent(91, 3)))
                .signals()
                .get(0);
        assertThat(SignalRow.fromJson(Json.compact(row.members()))).isEqualTo(row);
        assertThat(SignalRow.csv(List.of(row.members()), "study").lines())
                .containsExactly(
                        "series,period,kind,areas,since,observed,predicted,ratio,p,recurrence,status,names,study,pattern,past_periods,past_as_strong,until,complete,within,among,profile,latitude,longitude,radius_km,cases",
                        ",w2,area,a,w2,50,0.0001,500000,1E-100,1E+100,new,a,,2,91,3,w2,1,,,,,,,");
    }

    @Test
    void aSignalThatRelease020StoredOpens() {
        String stored = """
                {"series":null,"period":"w2","kind":"area","areas":["a"],"since":"w2","observed":50,"predicted":5,
                "ratio":10,"p":0.01,"recurrence":100,"status":"new","names":["a"]}""";
        assertThat(SignalRow.fromJson(stored))
                .isEqualTo(document("abc", signal("w2", "a", 5, 0.01, null, null))
                        .signals()
                        .get(0));
        assertThat(SignalRow.csv(List.of(Json.parseObject("signal", stored))).lines())
                .last()
                .isEqualTo(",w2,area,a,w2,50,5,10,0.01,100,new,a,,,,,,,,,,,,");
    }
}
