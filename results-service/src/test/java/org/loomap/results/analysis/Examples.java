package org.loomap.results.analysis;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import java.util.UUID;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.InputFile;
import org.loomap.formats.InputFiles;
import org.loomap.formats.study.StudyInput;
import org.loomap.formats.study.StudyReader;

/** Small inputs, and analyses that no database holds. */
public final class Examples {
    public static final Instant START = Instant.parse("2030-01-01T00:00:00Z");

    private Examples() {}

    public static AnalysisOptions options(String more) {
        return AnalysisOptions.fromJson("{\"model\": \"iid\", \"draws\": 300}")
                .overriddenBy(AnalysisOptions.fromJson(more.replace('\'', '"')));
    }

    /** Twenty areas that expect 20 cases and have about that many, but for area 1, which has this cell. */
    public static StudyInput input(String firstCount) {
        StringBuilder table = new StringBuilder("id,name,observed,expected\n1,Ayr," + firstCount + ",20.1234567891\n");
        for (int area = 2; area <= 20; area++) {
            table.append(area + ",," + (16 + area * 7 % 9) + ",20\n");
        }
        return StudyReader.read(
                new InputFiles(new InputFile("table", table.toString().getBytes(UTF_8)), null, null), options("{}"));
    }

    public static Analysis queued() {
        Subject subject = new Subject(UUID.randomUUID(), UUID.randomUUID(), "2030-W01", UUID.randomUUID(), 2);
        return Analysis.queued(subject, options("{}"), 20, true, START);
    }
}
