package org.loomap.it.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.loomap.it.Api.assertProblem;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.loomap.benchmarks.Lattice;
import org.loomap.it.Api;
import org.loomap.it.Cli;
import org.loomap.it.Serve;

/** A server gives what the command line gives, digit for digit. */
class SameAnswerIT {
    private static final String SCOTLAND = "scotland/areas.csv";
    private static final String QUICK = "{'draws': 200, 'loocv': 'none'}";

    @TempDir
    static Path folder;

    private static Api api;

    @BeforeAll
    static void start() throws Exception {
        api = Serve.shared().api();
    }

    @Test
    void oneSeedGivesOneCsvWithAnyThreadsAndOnTheServer() throws Exception {
        String analyze = "analyze examples/scotland/areas-outbreak.csv --covariates aff --seed 7 --format csv";
        String csv = Cli.runPackaged(analyze + " --threads 1");

        assertThat(csv).hasLineCount(57).contains(",loocv,");
        assertThat(Cli.runPackaged(analyze + " --threads 2")).isEqualTo(csv);
        assertThat(Cli.runPackaged(analyze + " --server " + api.url())).isEqualTo(csv);
        assertThat(api.csv(api.analyse("scotland/areas-outbreak.csv", "{'covariates': ['aff'], 'seed': 7}")))
                .isEqualTo(csv);
    }

    @ParameterizedTest
    @ValueSource(strings = {"car", "leroux", "bym2", "iid"})
    void everyModelAndFamilyGivesTheSameDocumentOnTheServer(String model) {
        for (String study : List.of(
                "scotland/areas-missing.csv --covariates aff --predictive 1,44",
                "nc-sids/areas.csv --boundaries examples/nc-sids/boundaries.geojson --family binomial --trials births")) {
            unusualSettingsGiveTheSameDocumentOnTheServer(study + " --model " + model + " --draws 100 --max-refits 2");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "scotland/areas.csv --model iid --draws 300 --loocv all --prior-scale half-cauchy(0.7) --threshold 0.1",
                "scotland/areas.csv --integration monte-carlo --chains 3 --draws 100 --loocv none --prior-coefficient-sd 2",
                "scotland/areas.csv --chains 17 --draws 20 --warmup 2 --max-extensions 2 --loocv none --predictive all"
            })
    void unusualSettingsGiveTheSameDocumentOnTheServer(String arguments) {
        String analyze = "analyze examples/" + arguments + " --format json";
        assertThat(timeless(Cli.run(analyze + " --server " + api.url()))).isEqualTo(timeless(Cli.run(analyze)));
    }

    @Test
    void aMapOfSeveralBlocksGivesTheSameCsv() throws Exception {
        Path table = Files.writeString(folder.resolve("lattice.csv"), Lattice.table(40, 50, 0));
        String analyze = "analyze " + table + " --chains 2 --warmup 20 --draws 40 --loocv none --format csv";

        assertThat(Cli.run(analyze + " --server " + api.url())).isEqualTo(Cli.run(analyze));
    }

    @Test
    void eachPeriodOfALongTableIsAnalysed() throws Exception {
        Path table = folder.resolve("years.csv");
        Files.writeString(table, """
                id,year,observed,expected
                a,1,3,4
                b,1,9,5
                c,1,4,6
                d,1,7,5
                a,2,5,4
                b,2,2,5
                c,2,6,6
                d,2,21,5
                """);
        String analyze = "analyze " + table + " --period year --model iid --draws 200 --format csv";

        assertThat(Cli.run(analyze + " --server " + api.url())).hasLineCount(9).isEqualTo(Cli.run(analyze));
    }

    @Test
    void aComparisonIsThatOfTheCommandLine() throws Exception {
        String study = api.study(SCOTLAND, QUICK).get("id").asText();
        HttpResponse<String> response =
                api.send("POST", "/api/v1/studies/" + study + "/comparisons", "{'models': ['car', 'bym2'], 'seed': 3}");
        assertThat(response.statusCode()).isEqualTo(202);
        JsonNode started = Api.parse(response.body());
        started.get("analysis_ids").forEach(analysis -> api.csv(analysis.asText()));

        String compare =
                "compare examples/" + SCOTLAND + " --models car,bym2 --seed 3 --draws 200 --loocv none --format json";
        String printed = Cli.run(compare);
        // Only the sentences of the warnings differ: they name options there, and flags here.
        assertThat(withoutSentences(api.send("GET", started.get("comparison").asText(), null)
                        .body()))
                .isEqualTo(withoutSentences(printed));
        assertThat(Cli.run(compare + " --server " + api.url())).isEqualTo(printed);
        String otherData = api.analyse("scotland/areas-outbreak.csv", "{'model': 'iid', 'draws': 20}");
        api.done(otherData);
        assertProblem(
                api.send("GET", started.get("comparison").asText() + "," + otherData, null), 422, "different data");
    }

    @Test
    void theClientSaysWhatIsWrongWithItsServer() {
        String analyze = "analyze examples/" + SCOTLAND + " --server ";
        Cli.Outcome elsewhere = Cli.attempt(analyze + api.url() + "/elsewhere");
        assertThat(elsewhere.code()).isOne();
        assertThat(elsewhere.err()).contains("answered 404");
        assertThat(Cli.attempt(analyze + "not-a-url").code()).isEqualTo(2);
    }

    private static String withoutSentences(String json) {
        return json.replaceAll("\"warnings\": .*", "");
    }

    private static String timeless(String json) {
        return json.replaceAll("\"seconds\": \\{[^}]*}", "");
    }
}
