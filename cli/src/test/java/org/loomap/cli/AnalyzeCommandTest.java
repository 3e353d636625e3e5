package org.loomap.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.loomap.cli.Run.json;
import static org.loomap.cli.Run.number;
import static org.loomap.cli.Run.objects;
import static org.loomap.cli.Run.output;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.loomap.formats.Json;

class AnalyzeCommandTest {
    private static final String SHORT = " --chains 2 --draws 500 --loocv none";
    private static final String SCOTLAND = "analyze examples/scotland/areas.csv --covariates aff" + SHORT;
    private static final String ON_CAROLINA =
            " --neighbours examples/nc-sids/neighbours.gal --covariates nonwhite_share" + SHORT;

    @TempDir
    Path folder;

    @Test
    void writesEveryColumnAndFieldOfTheContract() throws IOException {
        String csv = output(SCOTLAND + " --format csv --out ?", folder);
        assertThat(csv)
                .hasLineCount(57)
                .startsWith(
                        "id,name,observed,expected,smr,rr_mean,rr_lower,rr_upper,p_exceed,p_pch,p_nis,p_ghost,p_iis,"
                                + "p_loocv,p,p_lower,method,mcse,pareto_k,reliable,log_pred,z,q,flag,borderline,disputed,observed_least,observed_most\n1,Skye-Lochalsh,9,1.38,6.521739,");
        assertThat(folder.resolve("areas.csv")).hasContent(csv);
        assertThat(folder.resolve("report.html"))
                .content()
                .contains("Skye-Lochalsh")
                .containsPattern("\"made_at\":\"\\d{4}-\\d\\d-\\d\\dT");
        Map<String, Object> summary = Json.parseObject("summary", Files.readString(folder.resolve("summary.json")));
        assertThat(summary)
                .containsOnlyKeys(
                        "converged",
                        "extensions",
                        "elpd_loo",
                        "elpd_loo_se",
                        "refits",
                        "parameters",
                        "checks",
                        "groups",
                        "settings",
                        "warnings",
                        "warning_details",
                        "seconds");
        assertThat(objects(summary.get("parameters")))
                .allSatisfy(parameter -> assertThat(parameter)
                        .containsOnlyKeys("name", "mean", "sd", "lower", "upper", "rhat", "ess_bulk"))
                .extracting(parameter -> parameter.get("name"))
                .containsExactly("intercept", "aff", "tau", "phi");
        assertThat(Json.object(summary.get("checks")))
                .containsOnlyKeys("flags", "pit", "uniformity", "moran")
                .allSatisfy((name, check) -> assertThat(Json.object(check).get("sentence"))
                        .asString()
                        .endsWith("."));
    }

    @Test
    void theColumnsAgreeWithEachOther() {
        Map<String, Object> result = json(SCOTLAND + " --threshold 0.1");
        List<Map<String, Object>> areas = objects(result.get("areas"));
        assertThat(areas).hasSize(56).allSatisfy(area -> {
            double p = number(area, "p");
            assertThat(area)
                    .containsEntry("method", "iis")
                    .containsEntry("p_iis", area.get("p"))
                    .containsEntry("p_loocv", null);
            assertThat(p + number(area, "p_lower")).isCloseTo(1, within(1e-6));
            assertThat(area).containsEntry("flag", p < 0.1 ? "high" : p > 0.9 ? "low" : "none");
            assertThat(number(area, "z") > 0).isEqualTo(p < 0.5);
            assertThat(number(area, "rr_mean")).isBetween(number(area, "rr_lower"), number(area, "rr_upper"));
            assertThat(area)
                    .containsEntry("borderline", Math.abs(Math.min(p, 1 - p) - 0.1) <= 2 * number(area, "mcse"));
        });
        assertThat(areas.stream().mapToDouble(area -> number(area, "log_pred")).sum())
                .isCloseTo(number(result, "elpd_loo"), within(1e-3));
    }

    @Test
    void anOutbreakLeadsTheAnswerAndIsRefittedUnasked() {
        String answer = output("analyze examples/scotland/areas-outbreak.csv --covariates aff --predictive 44");
        assertThat(answer)
                .startsWith("Of 56 areas with a count, 1 is unusually high")
                .contains("Model checks.", "Converged", "<- observed");
        assertThat(answer.lines()
                        .filter(line -> line.matches(" +(high|low) .*"))
                        .findFirst()
                        .orElseThrow())
                .matches(" +high +44 Motherwell +60 .*e-06.* refit");
    }

    @Test
    void aMissingCountGetsARiskAndNoP() {
        assertThat(objects(
                        json(SCOTLAND.replace("areas.csv", "areas-missing.csv")).get("areas")))
                .filteredOn(area -> area.get("observed") == null)
                .hasSize(3)
                .allMatch(area -> area.get("rr_mean") != null && area.get("p") == null && area.get("flag") == null);
    }

    @Test
    void aLongNameIsShortenedOnlyForTheTerminal() throws IOException {
        String name = "Glasgow " + "and Surroundings ".repeat(4).strip();
        String rows = Files.readString(Run.ROOT.resolve("examples/scotland/areas.csv"));
        String command = "analyze ? --covariates aff" + SHORT;
        Path table = write(rows.replace("Glasgow", name).lines().toList());
        assertThat(output(command, table)).contains("49 Glasgow and Surroundings and Surroundi...  ");
        assertThat(output(command + " --format csv", table)).contains(name);
    }

    @Test
    void anUnconvergedRunSaysSoFirstAndLast() {
        Run run = Run.of(SCOTLAND + " --draws 20");
        assertThat(run.code()).isZero();
        assertThat(run.out()).startsWith("!! NOT CONVERGED");
        assertThat(run.err()).endsWith("warning: NOT CONVERGED. Do not act on these results.\n");
    }

    @Test
    void refittingEveryAreaScoresTheOtherMethods() throws IOException {
        Path table = write(Files.readAllLines(Run.ROOT.resolve("examples/nc-sids/areas.csv"))
                .subList(0, 9));
        Map<String, Object> result = json("analyze ? --model iid --chains 2 --draws 500 --loocv all", table);
        assertThat(objects(result.get("areas")))
                .allMatch(area ->
                        area.get("method").equals("loocv") && area.get("p").equals(area.get("p_loocv")));
        assertThat(Json.object(result.get("relative_error"))).containsOnlyKeys("pch", "nis", "ghost", "iis");
        assertThat(Json.array(Json.object(result.get("contingency")).get("iis")).stream()
                        .flatMap(row -> Json.array(row).stream())
                        .mapToInt(cell -> ((Number) cell).intValue())
                        .sum())
                .isEqualTo(8);
    }

    @Test
    void neitherThreadsNorTheOrderOfRowsChangeADigit() throws IOException {
        List<String> rows = new ArrayList<>(Files.readAllLines(Run.ROOT.resolve("examples/nc-sids/areas.csv")));
        String command = "analyze ? --format csv" + ON_CAROLINA;
        String inOrder = output(command + " --threads 1", write(rows));
        Collections.shuffle(rows.subList(1, rows.size()), new Random(1));
        String shuffled = output(command + " --threads 2", write(rows));
        assertThat(shuffled).isNotEqualTo(inOrder);
        assertThat(shuffled.lines())
                .containsExactlyInAnyOrderElementsOf(inOrder.lines().toList());
        assertThat(output(command + " --seed 2", write(rows))).isNotEqualTo(shuffled);
    }

    @Test
    void eachPeriodGetsTheNumbersThatItGetsAlone() {
        String command = "analyze examples/nc-sids/periods.csv --period period" + ON_CAROLINA;
        List<String> rows = output(command + " --format csv").lines().toList();
        assertThat(rows).hasSize(201);
        assertThat(rows.stream().limit(101).map(row -> row.replaceFirst(",(period|1974-78),", ",")))
                .containsExactlyElementsOf(output("analyze examples/nc-sids/areas.csv --format csv" + ON_CAROLINA)
                        .lines()
                        .toList());
        assertThat(objects(json(command).get("periods")))
                .extracting(period -> period.get("period"))
                .containsExactly("1974-78", "1979-84");
        assertThat(output(command))
                .contains("Of 200 counts in 2 periods")
                .containsPattern("high +1974-78 +37007 Anson");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--model leroux --prior-scale half-cauchy(1) --seed 7",
                "--model bym2 --trials births --prior-coefficient-sd 5",
                "--integration monte-carlo --population births"
            })
    void theSettingsRepeatTheRun(String flags) {
        String files = "analyze examples/nc-sids/areas.csv --neighbours examples/nc-sids/neighbours.gal --format csv ";
        String first = output(files + flags + SHORT + " --covariates nonwhite_share --out ?", folder);
        assertThat(output(files + "--settings ?", folder.resolve("summary.json")))
                .isEqualTo(first);
        assertThat(output(files + SHORT + " --covariates nonwhite_share")).isNotEqualTo(first);
    }

    @Test
    void anotherModelOverSavedSettingsGetsItsOwnPrior() {
        output(SCOTLAND + " --out ?", folder);
        assertThat(json("analyze examples/scotland/areas.csv --model iid --settings ?", folder.resolve("summary.json"))
                        .get("settings"))
                .isEqualTo(json(SCOTLAND + " --model iid").get("settings"));
    }

    @Test
    void thePredictiveMassesGiveThePValue() {
        Map<String, Object> result = json(
                "analyze examples/scotland/areas.csv --covariates aff --draws 1000 --predictive 2,1 --out ?", folder);
        Map<String, Object> banff = objects(result.get("predictive")).get(1);
        double upper = objects(banff.get("masses")).stream()
                .mapToDouble(mass -> number(mass, "loo") * (1 + Math.signum(number(mass, "from") - 39)) / 2)
                .sum();
        // The stored mixture approximates the draws, and the masses leave out the far tail.
        assertThat(upper).isCloseTo(number(objects(result.get("areas")).get(1), "p"), within(0.003));
        assertThat(number(banff, "loo_lower")).isLessThan(number(banff, "full_lower"));
        assertThat(folder.resolve("predictive.csv"))
                .content()
                .startsWith("id,name,observed,loo_lower,loo_upper,full_lower,full_upper,from,to,loo,full\n");
    }

    @Test
    void neverOverwritesItsInput() throws IOException {
        Path table = Files.copy(Run.ROOT.resolve("examples/scotland/areas.csv"), folder.resolve("areas.csv"));
        Run run = Run.of("analyze ? --out ?", table, folder);
        assertThat(run.code()).isEqualTo(2);
        assertThat(run.err()).contains("the output would overwrite this input");
        assertThat(table).hasSameBinaryContentAs(Run.ROOT.resolve("examples/scotland/areas.csv"));
    }

    @Test
    void comparesModels() {
        Map<String, Object> comparison = json(
                "compare examples/scotland/areas.csv --covariates aff --models iid,leroux --out ?" + SHORT, folder);
        List<Map<String, Object>> models = objects(comparison.get("models"));
        assertThat(models).extracting(model -> model.get("model")).containsExactly("leroux", "iid");
        assertThat(models.get(1).get("elpd_loo"))
                .isEqualTo(json(SCOTLAND + " --model iid").get("elpd_loo"));
        assertThat(number(objects(comparison.get("differences")).get(0), "elpd_diff"))
                .isCloseTo(number(models.get(0), "elpd_loo") - number(models.get(1), "elpd_loo"), within(1e-3));
        assertThat(objects(comparison.get("disputed")))
                .isNotEmpty()
                .allMatch(area -> Json.object(area.get("flag")).values().stream()
                                .distinct()
                                .count()
                        == 2);
        assertThat(folder.resolve("models.csv")).content().hasLineCount(3);
    }

    private Path write(List<String> lines) throws IOException {
        return Files.write(folder.resolve("table.csv"), lines);
    }
}
