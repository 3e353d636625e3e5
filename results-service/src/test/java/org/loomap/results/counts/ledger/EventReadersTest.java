package org.loomap.results.counts.ledger;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Findings;
import org.loomap.formats.InputException;
import org.loomap.formats.InputFile;
import org.loomap.formats.InputFiles;
import org.loomap.formats.Json;
import org.loomap.formats.study.Revision;
import org.loomap.formats.study.StudyInput;
import org.loomap.formats.study.StudyReader;
import org.loomap.messages.DatasetCodec;
import org.loomap.results.counts.event.CountsEvent;
import org.loomap.results.counts.event.JsonCounts;
import org.loomap.results.counts.event.TableCounts;
import org.loomap.results.counts.event.TableParameters;
import org.loomap.results.study.version.Change;
import org.loomap.results.study.version.CountChanges;

class EventReadersTest {
    private static final AnalysisOptions OPTIONS =
            AnalysisOptions.fromJson("{\"model\": \"iid\", \"covariates\": \"x,kind\"}");
    private static final StudyInput MAP = StudyReader.read(
            new InputFiles(
                    file("id,y,e,x,kind\n1,3,4,1,a\n2,9,5,2,b\n3,4,6,4,a\n4,7,5,3,b\n5,5,5,9,a\n6,2,3,0,b\n"),
                    null,
                    null),
            OPTIONS);
    private static final String JSON = """
            {"event_id": "e", "period": "w1", "mode": "add", "counts": [{"area": "2", "observed": 7},
            {"area": "1", "observed": 13, "expected": 9.4, "covariates": {"x": 0.1, "kind": "None"}}]}""";
    private static final String TABLE = "area;cases;expected;x;kind;period\n1;13;9,4;0,1;None;w1\n2;7;;;NA;w1\n";

    private static InputFile file(String text) {
        return new InputFile("counts", text.getBytes(UTF_8));
    }

    private static CountsEvent json(String text) {
        return JsonCounts.read(JsonCounts.parse(text.getBytes(UTF_8)), UUID.randomUUID(), MAP);
    }

    private static CountsEvent table(String text) {
        return TableCounts.read(
                file(text), TableParameters.of(Map.of("event_id", List.of("e"), "mode", List.of("add"))), OPTIONS, MAP);
    }

    @Test
    void anEventIsTheSameHoweverItIsWritten() {
        assertThat(json(JSON).problems()).isEmpty();
        assertThat(table(TABLE).problems()).isEmpty();
        assertThat(table(TABLE).hash()).isEqualTo(json(JSON).hash());
    }

    @Test
    void anEventKeepsTheHashThatEarlierReleasesStored() {
        String event = """
                {"event_id": "e", "period": "w1", "mode": "set", "as_of": "2026-03-02T08:00:00Z", "counts": [{"area": "2", "observed": 7}]}""";
        String content = """
                ["set",[{"period":"w1","counts":[["2","0x1.cp2","NaN",{}]]}],"2026-03-02T08:00:00Z"]""";
        assertThat(Json.compact(
                        Json.parseObject("content", "{\"all\":" + content + "}").get("all")))
                .isEqualTo(content);
        assertThat(json(event).hash()).isEqualTo(DatasetCodec.hash(content.getBytes(UTF_8)));
    }

    @ParameterizedTest
    @CsvSource({"w1,w2", "add,set", "13,14", "9.4,9.5", "0.1,0.2", "None,b", "7,null"})
    void anyOtherContentIsAnotherEvent(String old, String other) {
        assertThat(json(JSON.replace(old, other)).hash())
                .isNotEqualTo(json(JSON).hash());
    }

    @Property(seed = "1", tries = 500)
    void aDamagedEventIsRefusedOrLeavesSoundCounts(@ForAll long seed, @ForAll boolean isJson) {
        Random random = new Random(seed);
        List<String> pieces =
                List.of("", "", "-", "1", ".", "e99", "\"", "null", "[", "{}", ",", ";", "\n", "\0", "\ud800", "NaN");
        StringBuilder text = new StringBuilder(isJson ? JSON : TABLE);
        for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
            int at = random.nextInt(text.length());
            text.replace(at, at + random.nextInt(3), pieces.get(random.nextInt(pieces.size())));
        }
        CountsEvent event;
        try {
            event = isJson ? json(text.toString()) : table(text.toString());
        } catch (InputException refusal) {
            assertThat(refusal.problems()).isNotEmpty();
            return;
        }
        for (CountsEvent.Part part : event.parts()) {
            Findings findings = new Findings();
            List<Change> changes = new Amendment(event, part.counts(), Revision.of(MAP), Placement.NONE, findings)
                    .after(List.of(), Map.of()).entries().stream()
                            .map(CountChanges.Entry::change)
                            .toList();
            if (event.problems().isEmpty() && !findings.hasProblems()) {
                Revision revision = Revision.of(MAP);
                changes.forEach(change -> change.applyTo(revision));
                assertThat(event.id()).isNotEmpty();
                assertThat(changes)
                        .hasSameSizeAs(part.counts())
                        .allMatch(change -> change.observed() >= 3 && change.observed() % 1 == 0);
                // The period may be refused as a whole, but only in words.
                findings.attempt(revision::input);
            }
        }
    }
}
