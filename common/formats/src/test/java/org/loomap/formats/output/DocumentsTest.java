package org.loomap.formats.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.loomap.engine.Loo;
import org.loomap.engine.Progress;
import org.loomap.engine.result.AnalysisResult;
import org.loomap.engine.result.Warning;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.InputFile;
import org.loomap.formats.InputFiles;
import org.loomap.formats.Json;
import org.loomap.formats.Option;
import org.loomap.formats.Surface;
import org.loomap.formats.study.StudyInput;
import org.loomap.formats.study.StudyReader;

/** A result that a server has written and a client has read is the same result. */
class DocumentsTest {
    private static ResultDocument local;
    private static ComparisonDocument compared;

    @BeforeAll
    static void analyseWithTooFewDraws() {
        String table = "id,observed,expected,neighbours\na,3,4,b\nb,19,5,a c\nc,,6,b d\nd,7,5,c e\ne,2,3,d\n";
        AnalysisOptions options =
                AnalysisOptions.fromJson("{\"draws\": 20, \"loocv\": \"all\", \"threshold\": 0.0001}");
        InputFile file = new InputFile("t.csv", table.getBytes(StandardCharsets.UTF_8));
        StudyInput input = StudyReader.read(new InputFiles(file, null, null), options);
        List<AnalysisResult> results = List.of("car", "iid").stream()
                .map(model -> Loo.analyze(
                        input.dataset(), input.settings(options.with(Option.MODEL, model)), 1, Progress.NONE))
                .toList();
        local = ResultDocument.of(input.areas(), results.get(0), Map.of("sample", 0.25));
        compared = ComparisonDocument.of(input.areas(), Loo.compare(results));
    }

    @Test
    void everyViewSurvivesTheTrip() {
        ResultDocument read = ResultDocument.fromJson(Json.compact(local.summary()), local.areasJson());
        assertThat(read.json()).isEqualTo(local.json());
        assertThat(read.text()).isEqualTo(local.text());
        assertThat(read.areasCsv()).isEqualTo(local.areasCsv());

        ComparisonDocument again =
                ComparisonDocument.read(Json.parseObject("answer", Json.compact(compared.members())));
        assertThat(again.json()).isEqualTo(compared.json());
        assertThat(again.text()).isEqualTo(compared.text());
        assertThat(again.csv()).isEqualTo(compared.csv());
    }

    @Test
    void aWarningNamesAFlagOnTheCommandLineAndAnOptionInTheApi() {
        assertThat(local.warnings().all()).extracting(Warning::code).contains("not_converged");
        assertThat(local.summaryJson()).contains("Raise --draws");
        assertThat(Json.compact(local.summary())).contains("Raise `draws`").doesNotContain("--");
        assertThat(Surface.API.word(Warning.of("x", "Use ").option("max_refits", "9")))
                .isEqualTo("Use `max_refits: 9`");
    }

    @Test
    void aSummaryOfTheFirstReleaseKeepsItsWarnings() {
        Map<String, Object> stored = Json.parseObject("summary", local.summaryJson());
        stored.remove("warning_details");

        assertThat(JsonRecords.read(FitSummary.class, stored).warnings().sentences(Surface.COMMAND_LINE))
                .isNotEmpty()
                .isEqualTo(local.warnings().sentences(Surface.COMMAND_LINE));
    }

    @Test
    void aMemberThatIsMissingOrOfAnotherTypeIsAnErrorAndNotFalse() {
        Map<String, Object> stored = Json.parseObject("summary", local.summaryJson());
        stored.put("converged", "yes");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> JsonRecords.read(FitSummary.class, stored))
                .withMessageContaining("converged");
        stored.remove("converged");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> JsonRecords.read(FitSummary.class, stored))
                .withMessageContaining("converged is missing");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> local.rows().get(0).number(AreaColumn.FLAG));
    }

    @Test
    void theReleasedColumnsKeepTheirPlacesAndEveryDeclaredOneFollows() {
        String header = local.areasCsv().lines().findFirst().orElseThrow();
        assertThat(header)
                .startsWith(
                        "id,name,observed,expected,smr,rr_mean,rr_lower,rr_upper,p_exceed,p_pch,p_nis,p_ghost,p_iis,"
                                + "p_loocv,p,p_lower,method,mcse,pareto_k,reliable,log_pred,z,q,flag,borderline,disputed,observed_least,observed_most");
        assertThat(header.split(",", -1))
                .containsExactlyElementsOf(Arrays.stream(AreaColumn.values())
                        .filter(column -> column != AreaColumn.PERIOD)
                        .map(AreaColumn::key)
                        .toList());
    }
}
