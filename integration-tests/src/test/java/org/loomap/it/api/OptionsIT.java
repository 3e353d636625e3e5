package org.loomap.it.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Json;
import org.loomap.formats.Option;
import org.loomap.formats.Subcommand;
import org.loomap.formats.ValueKind;
import org.loomap.formats.output.AreaColumn;
import org.loomap.it.Api;
import org.loomap.it.Cli;
import org.loomap.it.Serve;

/** Every option of analyze reaches a server and has the same effect there. A new option is tested without being listed. */
class OptionsIT {
    private static final String TABLE = "scotland/areas.csv";
    private static final String QUICK =
            "analyze examples/" + TABLE + " --draws 20 --warmup 10 --chains 2 --loocv none --format json ";

    /** Where no value of the option's kind will do. */
    private static final Map<String, String> SAMPLES = Map.of("prior_scale", "half-cauchy(0.7)", "group", "1,2");

    private static Api api;

    @BeforeAll
    static void start() throws Exception {
        api = Serve.shared().api();
    }

    static Stream<Option> ofComputing() {
        return Option.takenBy(Subcommand.ANALYZE).stream().filter(option -> !option.affectsReading());
    }

    static Stream<Option> ofReading() {
        return Option.takenBy(Subcommand.ANALYZE).stream().filter(Option::affectsReading);
    }

    @Test
    void everyOptionOfComputingIsInTheServersSettings() {
        String command = "analyze examples/" + TABLE + " --format json "
                + ofComputing().map(OptionsIT::flag).collect(Collectors.joining(" "));
        Cli.Outcome local = Cli.attempt(command);
        assertThat(local.code())
                .as("a new option may need a sample: " + local.err())
                .isZero();
        Cli.Outcome remote = Cli.attempt(command + " --server " + api.url());

        assertThat(timeless(remote.out())).isEqualTo(timeless(local.out()));
        assertThat(remote.err()).contains("--draws").isEqualTo(local.err());
        AnalysisOptions used = AnalysisOptions.of(
                Json.object(Json.parseObject("answer", remote.out()).get("settings")));
        assertThat(ofComputing())
                .allSatisfy(option -> assertThat(used.text(option))
                        .as(option.key())
                        .isEqualTo(AnalysisOptions.NONE
                                .with(option, sample(option))
                                .text(option)));
    }

    /** Most samples name a column that the table lacks. The server must then refuse for the same cause. */
    @ParameterizedTest
    @MethodSource("ofReading")
    void everyOptionOfReadingHasItsEffectOnTheServer(Option option) throws Exception {
        Cli.Outcome local = Cli.attempt(QUICK + flag(option));
        if (local.code() == 0) {
            String remote = Cli.run(QUICK + flag(option) + " --server " + api.url());
            assertThat(timeless(remote)).isEqualTo(timeless(local.out()));
            assertThat(Api.parse(remote).get("settings").has(option.key())).isTrue();
            return;
        }
        String options = Json.compact(Map.of(option.key(), sample(option)));
        JsonNode refusal = Api.parse(api.upload(Map.of("table", Api.example(TABLE), "options", options))
                .body());
        assertThat(refusal.findValuesAsText("cause"))
                .isNotEmpty()
                .allSatisfy(cause -> assertThat(local.err()).contains(cause));
    }

    @Test
    void openApiHasEveryOptionAndColumn() {
        JsonNode schemas = api.get("/q/openapi?format=json").at("/components/schemas");
        assertThat(schemas.at("/Options/properties").fieldNames())
                .toIterable()
                .containsExactlyInAnyOrderElementsOf(
                        Arrays.stream(Option.values()).map(Option::key).toList());
        assertThat(schemas.at("/Area/properties").fieldNames())
                .toIterable()
                .containsExactlyInAnyOrderElementsOf(
                        Arrays.stream(AreaColumn.values()).map(AreaColumn::key).toList());
        assertThat(schemas.at("/Options/properties/model").toString()).contains("bym2");
        assertThat(schemas.at("/Options/properties/draws/type").toString()).contains("integer");
        for (String holder : new String[] {"Analysis", "Study", "StudyChange", "Upload"}) {
            assertThat(schemas.at("/" + holder + "/properties/options").findValuesAsText("$ref"))
                    .as(holder)
                    .containsExactly("#/components/schemas/Options");
        }
    }

    private static String flag(Option option) {
        return option.kind() == ValueKind.SWITCH ? option.flag() : option.flag() + " " + sample(option);
    }

    /** Never the default. */
    private static String sample(Option option) {
        if (!option.choices().isEmpty()) {
            return option.choices().get(option.choices().size() - 1);
        }
        return SAMPLES.getOrDefault(
                option.key(),
                switch (option.kind()) {
                    case SWITCH -> "true";
                    case INTEGER, LONG -> option == Option.MAX_EXTENSIONS ? "0" : option == Option.DRAWS ? "24" : "2";
                    case NUMBER -> "0.2";
                    case TEXT, LIST, CHOICE -> "unknown";
                });
    }

    private static String timeless(String json) {
        return json.replaceAll("\"seconds\": \\{[^}]*}", "");
    }
}
