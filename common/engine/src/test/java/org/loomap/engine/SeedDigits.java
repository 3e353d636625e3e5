package org.loomap.engine;

import java.nio.charset.StandardCharsets;
import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.loomap.engine.detect.Department;
import org.loomap.engine.detect.Outbreaks;
import org.loomap.engine.detect.Tables;
import org.loomap.engine.graph.Graph;
import org.loomap.engine.input.Covariate;
import org.loomap.engine.input.Dataset;
import org.loomap.engine.input.DetectSettings;
import org.loomap.engine.input.Family;
import org.loomap.engine.input.Integration;
import org.loomap.engine.input.Loocv;
import org.loomap.engine.input.Model;
import org.loomap.engine.input.NowcastSettings;
import org.loomap.engine.input.Series;
import org.loomap.engine.input.Settings;
import org.loomap.engine.result.AnalysisResult;
import org.loomap.engine.result.AreaResult;
import org.loomap.engine.result.Detection;
import org.loomap.engine.result.LooTest;
import org.loomap.engine.result.Signal;
import org.loomap.engine.result.Summary;
import org.loomap.engine.result.Total;

/**
 * Prints a digest of each column for every model and family, on a map with a covariate, missing counts, an outbreak and
 * an island; and one of each detection in several kinds of series.
 */
public final class SeedDigits {
    private static final int AREAS = 31;

    private SeedDigits() {}

    public static void main(String[] arguments) {
        lines().forEach(System.out::println);
    }

    static List<String> lines() {
        List<String> lines = new ArrayList<>();
        for (Model model : List.of(Model.CAR, Model.LEROUX, Model.BYM2, Model.IID)) {
            for (Family family : List.of(Family.POISSON, Family.BINOMIAL)) {
                Settings settings = Settings.builder()
                        .model(model)
                        .chains(4)
                        .draws(300)
                        .loocv(Loocv.NONE)
                        .seed(5L)
                        .integration(model == Model.IID ? Integration.MONTE_CARLO : null)
                        .build(AREAS);
                columns(Loo.analyze(map(family), settings, 1, Progress.NONE))
                        .forEach((column, values) ->
                                lines.add(model + "," + family + "," + column + "," + digest(values)));
            }
        }
        List<Series> all = new ArrayList<>(Outbreaks.ofEveryKind());
        Department department = new Department(Tables.grid(8), 41, 2, 1).add(40, 3, 38, each -> each);
        Series late = department.byOnset(Department.day(40, DayOfWeek.TUESDAY));
        all.addAll(List.of(late, department.byReport(Department.day(40, DayOfWeek.TUESDAY))));
        for (int kind = 0; kind < all.size(); kind++) {
            Series series = all.get(kind);
            DetectSettings settings = DetectSettings.defaults(series.interval());
            Detection detection =
                    Detect.detect(series, settings, series.periods().size() - 1, 1, DetectProgress.NONE);
            lines.add("detect," + kind + "," + detection.signals().size() + " signals," + digest(values(detection)));
        }
        lines.add("nowcast,0,means and quantiles,"
                + digest(Nowcast.nowcast(late, NowcastSettings.defaults(late.interval())).counts().stream()
                        .flatMap(count -> Stream.concat(Stream.of(count.predicted()), count.quantiles().stream()))
                        .toList()));
        return lines;
    }

    private static List<Object> values(Detection detection) {
        List<Object> values = new ArrayList<>();
        List<Total> totals = new ArrayList<>(detection.tested());
        totals.addAll(detection.history());
        totals.addAll(detection.areas());
        for (Signal signal : detection.signals()) {
            values.addAll(List.of(signal.areas(), signal.since(), signal.p(), String.valueOf(signal.precedent())));
            totals.addAll(signal.curve());
        }
        totals.forEach(total -> values.addAll(List.of(total.predicted(), total.lower(), total.upper())));
        return values;
    }

    private static Map<String, List<?>> columns(AnalysisResult result) {
        List<LooTest> tests = result.areas().stream()
                .map(AreaResult::test)
                .filter(Objects::nonNull)
                .toList();
        Summary summary = result.summary();
        Map<String, List<?>> columns = new LinkedHashMap<>();
        columns.put(
                "parameters",
                summary.parameters().stream()
                        .flatMap(each -> Stream.of(
                                each.mean(), each.sd(), each.lower(), each.upper(), each.rhat(), each.essBulk()))
                        .toList());
        columns.put(
                "risks",
                result.areas().stream()
                        .map(AreaResult::risk)
                        .flatMap(risk -> Stream.of(risk.mean(), risk.lower(), risk.upper(), risk.pExceed()))
                        .toList());
        columns.put(
                "one-fit p-values",
                tests.stream()
                        .flatMap(test -> Stream.of(test.pPch(), test.pNis(), test.pGhost(), test.pIis()))
                        .toList());
        columns.put(
                "full-data effects",
                result.areas().stream()
                        .flatMap(area -> area.predictive().fullData().stream())
                        .flatMap(part -> Stream.of(part.weight(), part.mean(), part.sd()))
                        .toList());
        columns.put(
                "answers",
                tests.stream()
                        .flatMap(test -> Stream.of(test.p(), test.pLower(), test.logPred(), test.z(), test.q()))
                        .toList());
        columns.put(
                "summary",
                List.of(
                        summary.elpdLoo(),
                        summary.checks().flags().byChance(),
                        summary.checks().uniformity().distance()));
        return columns;
    }

    private static Dataset map(Family family) {
        Random random = new Random(1);
        double[] covariate = random.doubles(AREAS).toArray();
        double[] exposure = random.ints(AREAS, 20, 90).asDoubleStream().toArray();
        double[] observed = Arrays.stream(exposure)
                .map(size -> random.nextInt((int) size / 4))
                .toArray();
        observed[4] = Double.NaN;
        observed[17] = Double.NaN;
        observed[9] = exposure[9] - 1;
        // A grid six wide, and an island.
        int[] from = IntStream.range(0, 48).map(edge -> edge / 2).toArray();
        int[] to = IntStream.range(0, 48)
                .map(edge -> edge / 2 + (edge % 2 == 0 ? 1 : 6))
                .toArray();
        List<String> ids =
                IntStream.range(0, AREAS).mapToObj(area -> "a" + area).toList();
        return Dataset.of(
                family, ids, observed, exposure, List.of(Covariate.of("x", covariate)), Graph.of(AREAS, from, to));
    }

    /** Of the bits, since the digits that a JDK prints for a double vary between its versions. */
    private static String digest(List<?> values) {
        CRC32C digest = new CRC32C();
        for (Object value : values) {
            String text = value instanceof Double number ? Double.toHexString(number) : value.toString();
            digest.update(text.getBytes(StandardCharsets.UTF_8));
        }
        return Long.toHexString(digest.getValue());
    }
}
