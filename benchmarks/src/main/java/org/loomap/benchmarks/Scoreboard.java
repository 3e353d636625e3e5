package org.loomap.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.loomap.engine.input.Dataset;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.InputFile;
import org.loomap.formats.InputFiles;
import org.loomap.formats.study.StudyReader;

/** Runs loomap and Stan in turn and prints each target beside its figure, as rows of a Markdown table. */
public final class Scoreboard {
    private static final int REPEATS = 3;

    private final Path root;
    private final Path shared;
    private boolean allMet = true;

    private Scoreboard(Path root) {
        this.root = root;
        this.shared = root.resolveSibling("shared");
    }

    /** Takes the checkout's folder and, for those rows alone, "detect". Exits with 1 if a target is missed. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        Scoreboard board = new Scoreboard(Path.of(arguments[0]).toAbsolutePath().normalize());
        System.out.println("| case | target | measured | met |\n|---|---|---|---|");
        if (arguments.length > 1) {
            board.detection();
            System.exit(board.allMet ? 0 : 1);
        }
        if (Files.isDirectory(board.shared.resolve("peers"))) {
            board.scotland();
            Timed germany = board.germany();
            board.spain(germany);
            board.corners(germany);
        } else {
            System.err.println("Skipping Scotland, Germany and Spain: " + board.shared + " is absent.");
        }
        board.lattices();
        System.exit(board.allMet ? 0 : 1);
    }

    private void scotland() throws IOException, InterruptedException {
        Timed stan = stan("scotland", REPEATS);
        Timed usual = analyze(REPEATS, data("scotland/areas.csv"), "--covariates", "aff");
        besideStan("Scotland, default settings", usual, stan, 1, "scotland", "p", 0.6);
    }

    private Timed germany() throws IOException, InterruptedException {
        String table = data("germany/areas.csv");
        String graph = data("germany/neighbours.graph");
        Timed stan = stan("germany", 1);
        Timed usual = analyze(REPEATS, table, "--neighbours", graph, "--covariates", "smoking");
        besideStan("Germany, default settings", usual, stan, 0.15, "germany", "p", 0.6);
        Timed all = analyze(REPEATS, table, "--neighbours", graph, "--covariates", "smoking", "--loocv", "all");
        besideStan("Germany, `--loocv all`", all, stan, 0.5, "germany", "p_loocv", 1);

        Dataset germany = StudyReader.read(
                        new InputFiles(file(table), file(graph), null),
                        AnalysisOptions.fromJson("{\"covariates\": [\"smoking\"]}"))
                .dataset();
        double ours = WarmSampler.leastEssPerCpuSecond(germany);
        double stans = stan.number("min_ess_bulk") / stan.number("fit_cpu_seconds");
        row(
                "Germany, sampler alone, warm",
                "at least 100 times Stan's ESS per CPU second",
                "%.0f times (%.0f against %.1f)".formatted(ours / stans, ours, stans),
                ours >= 100 * stans);
        return usual;
    }

    private void spain(Timed germany) throws IOException, InterruptedException {
        for (String model : List.of("car", "bym2")) {
            String graph = data("spain/neighbours.gal");
            String[] arguments = {data("spain/areas.csv"), "--neighbours", graph, "--loocv", "none", "--model", model};
            Timed run = onThreads(2, arguments);
            double ratio = run.cpuSeconds() / germany.cpuSeconds();
            boolean bounded = model.equals("car");
            row(
                    "Spain, `" + model + "`, `--loocv none`",
                    bounded ? "converged, within 20 times Germany" : "converged",
                    "%s; %.1f times Germany (%.1f s)".formatted(state(run), ratio, run.cpuSeconds()),
                    run.converged() && (!bounded || ratio <= 20));
            if (bounded) {
                secondThread("Spain", onThreads(1, arguments), run, 1.7);
            }
        }
    }

    /** The ways of asking, and the maps, that could be slower than the usual ones. */
    private void corners(Timed germany) throws IOException, InterruptedException {
        for (int cases : new int[] {1, 40}) {
            rare("North Carolina", data("nc-sids/areas.csv"), data("nc-sids/neighbours.gal"), cases, germany, 2);
        }
        rare("Germany", data("germany/areas.csv"), data("germany/neighbours.graph"), 40, germany, 3);

        String scotland = data("scotland/areas.csv");
        Path settings = Files.writeString(root.resolve("benchmarks/target/long-run.json"), "{\"draws\": 60000}");
        Timed byFlag = analyze(REPEATS, scotland, "--draws", "60000");
        Timed byFile = analyze(REPEATS, scotland, "--settings", settings.toString());
        double ratio = byFile.cpuSeconds() / byFlag.cpuSeconds();
        row(
                "a long run on Scotland by `--settings`, against by flag",
                "0.8 to 1.2",
                "%.2f (%.1f s against %.1f s)".formatted(ratio, byFile.cpuSeconds(), byFlag.cpuSeconds()),
                Math.abs(ratio - 1) <= 0.2);

        String[] years = {data("ohio/years.csv"), "--neighbours", data("ohio/neighbours.gal"), "--period", "year"};
        secondThread("Ohio's 21 years", onThreads(1, years), onThreads(2, years), 1.6);
    }

    private void rare(String name, String areas, String graph, int cases, Timed germany, int most)
            throws IOException, InterruptedException {
        Path table = root.resolve("benchmarks/target/rare.csv");
        Files.writeString(table, RareDisease.table(read(areas, graph), cases));
        Timed rare = analyze(REPEATS, table.toString(), "--neighbours", graph);
        double ratio = rare.cpuSeconds() / germany.cpuSeconds();
        row(
                name + ", 2.6 cases expected and " + cases + " in one area",
                "converged, within " + most + " times Germany",
                "%s; %.2f (%.1f s)".formatted(state(rare), ratio, rare.cpuSeconds()),
                rare.converged() && ratio <= most);
    }

    private void secondThread(String name, Timed one, Timed two, double least) {
        double ratio = one.wallSeconds() / two.wallSeconds();
        row(
                name + " on two threads, against one, in wall time",
                least + " times faster, with the same digits",
                "%.2f (%.1f s against %.1f s)".formatted(ratio, two.wallSeconds(), one.wallSeconds()),
                ratio >= least
                        && Objects.equals(one.json().get("areas"), two.json().get("areas")));
    }

    private Timed onThreads(int threads, String... arguments) throws IOException, InterruptedException {
        return analyze(
                1,
                Stream.concat(Stream.of(arguments), Stream.of("--threads=" + threads))
                        .toArray(String[]::new));
    }

    private void detection() throws IOException, InterruptedException {
        Timed germany = analyze(
                REPEATS,
                data("germany/areas.csv"),
                "--neighbours",
                data("germany/neighbours.graph"),
                "--covariates",
                "smoking");
        Timed flu = loomap(
                "detect",
                REPEATS,
                data("flu-bybw/areas.csv"),
                "--neighbours",
                data("flu-bybw/neighbours.gal"),
                "--period",
                "period");
        ratio("the last week of flu-bybw, against `analyze` on Germany", flu, germany, 0.5);
        ratio("a week of campylobacter in 400 counties, against the same", campylobacter("", 1), germany, 0.7);
        Timed covid = loomap(
                "nowcast",
                REPEATS,
                data("germany-covid-hosp/reports.csv"),
                "--period",
                "period",
                "--reported",
                "reported",
                "--as-of",
                "2022-04-29",
                "--sum",
                "7");
        ratio("the nowcast of COVID-19 admissions, against the same", covid, germany, 1);
        longLineList();
        ratio(
                "104 weeks of campylobacter in one state, against one",
                campylobacter("05", 104),
                campylobacter("05", 1),
                5);
        groups();

        Timed spain = analyze(1, data("spain/areas.csv"), "--neighbours", data("spain/neighbours.gal"));
        ratio("Spain with 156 weeks in a 2 GB heap, against `analyze` on Spain", weeks("spain", 156, 1), spain, 1);
        ratio("100,000 cases at distinct points in a 2 GB heap, against the same", points(100_000), spain, 1);
        ratio(
                "Ohio with 2600 weeks of history, against 260",
                weeks("ohio", 2601, REPEATS),
                weeks("ohio", 261, REPEATS),
                12);
    }

    private Timed points(int cases) throws IOException, InterruptedException {
        Path list = Files.writeString(root.resolve("benchmarks/target/points.csv"), Addresses.lineList(cases));
        Timed run = loomap(
                "detect",
                1,
                list.toString(),
                "--line-list",
                "--case-id=case",
                "--coordinates=latitude,longitude",
                "--period=onset",
                "--interval=week");
        if (run.column("signals", "p").length == 0) {
            throw new IllegalStateException("the outbreak in " + list + " was not found");
        }
        return run;
    }

    private void longLineList() throws IOException, InterruptedException {
        Path list = root.resolve("benchmarks/target/line-list.csv");
        Files.write(list, ReadingSpeed.lineList(3_000_000, true).bytes());
        Timed run = loomap(
                "detect",
                1,
                list.toString(),
                "--line-list",
                "--period=onset",
                "--reported=reported",
                "--interval=week");
        row(
                "a line list of 3 million rows with both dates",
                "in a 2 GB heap",
                "%.1f s".formatted(run.cpuSeconds()),
                run.column("tested", "observed")[0] > 0);
    }

    /** A replay, so that the search and not the start of the JVM is timed. */
    private void groups() throws IOException, InterruptedException {
        Counties counties = new Counties(shared.resolve("data/germany-weekly"), "05");
        Path list = root.resolve("benchmarks/target/patients.csv");
        Path map = root.resolve("benchmarks/target/campylobacter.gal");
        String from = counties.writeTable("campylobacter", "2019-W52", 52, list);
        Counties.writePatients(list, list);
        counties.writeMap(map);
        List<String> flags = new ArrayList<>(List.of(list.toString(), "--neighbours=" + map, "--from=" + from));
        flags.addAll(List.of("--line-list", "--id=id", "--period=week", "--zero=absent"));
        Timed without = loomap("detect", REPEATS, flags.toArray(String[]::new));
        flags.addAll(List.of("--within=age", "--within=sex"));
        ratio(
                "52 weeks of a line list within six ages and two sexes, against without",
                loomap("detect", REPEATS, flags.toArray(String[]::new)),
                without,
                3);
    }

    /** The last weeks of 2019, with five years before them, in the counties whose ids start so. */
    private Timed campylobacter(String state, int tested) throws IOException, InterruptedException {
        Counties counties = new Counties(shared.resolve("data/germany-weekly"), state);
        Path table = root.resolve("benchmarks/target/campylobacter.csv");
        Path map = root.resolve("benchmarks/target/campylobacter.gal");
        String from = counties.writeTable("campylobacter", "2019-W52", tested, table);
        counties.writeMap(map);
        return loomap(
                "detect",
                REPEATS,
                table.toString(),
                "--neighbours",
                map.toString(),
                "--period",
                "week",
                "--from",
                from);
    }

    private Timed weeks(String study, int weeks, int repeats) throws IOException, InterruptedException {
        String graph = data(study + "/neighbours.gal");
        Dataset map = read(data(study + "/areas.csv"), graph);
        Path table = root.resolve("benchmarks/target/" + study + "-" + weeks + "-weeks.csv");
        Files.writeString(table, Weeks.table(map, weeks));
        Timed run = loomap(
                "detect",
                repeats,
                table.toString(),
                "--neighbours",
                graph,
                "--period",
                "week",
                "--history",
                String.valueOf(weeks));
        if (run.column("signals", "p").length == 0) {
            throw new IllegalStateException("the outbreak in " + table + " was not found");
        }
        return run;
    }

    private void ratio(String name, Timed run, Timed other, double most) {
        double ratio = run.cpuSeconds() / other.cpuSeconds();
        row(
                name,
                "at most " + most,
                "%.2f (%.1f s against %.1f s)".formatted(ratio, run.cpuSeconds(), other.cpuSeconds()),
                ratio <= most);
    }

    private void lattices() throws IOException, InterruptedException {
        Timed small = lattice(100, 100);
        Timed large = lattice(250, 400);
        double ratio = large.cpuSeconds() / small.cpuSeconds();
        row(
                "lattices of 10,000 and 100,000 areas",
                "time ratio at most 14, in a 2 GB heap",
                "%.1f (%.0f s, %s, against %.0f s, %s); wall %.1f"
                        .formatted(
                                ratio,
                                large.cpuSeconds(),
                                state(large),
                                small.cpuSeconds(),
                                state(small),
                                large.wallSeconds() / small.wallSeconds()),
                ratio <= 14 && small.converged() && large.converged());
    }

    private Timed lattice(int rows, int columns) throws IOException, InterruptedException {
        Path table = root.resolve("benchmarks/target/lattice-" + rows * columns + ".csv");
        Files.writeString(table, Lattice.table(rows, columns, 0));
        return analyze(1, table.toString());
    }

    private void besideStan(String name, Timed run, Timed stan, double share, String study, String p, double score)
            throws IOException {
        double stanSeconds = stan.number("total_cpu_seconds");
        double ratio = run.cpuSeconds() / stanSeconds;
        double error = relativeError(run.column("areas", p), study);
        row(
                name,
                "under %s of Stan's CPU time; `%s` scores at most %s".formatted(share, p, score),
                "%.2f (%.1f s against %.1f s); %.2f (Stan: %.1f)"
                        .formatted(ratio, run.cpuSeconds(), stanSeconds, error, stan.number("relative_error")),
                ratio < share && error <= score && run.converged());
    }

    /** The paper's formula, against the reference refits. */
    private double relativeError(double[] p, String study) throws IOException {
        List<String> lines = Files.readAllLines(shared.resolve("reference/" + study + "-car.csv"));
        int column = List.of(lines.get(0).split(",", -1)).indexOf("p_loocv");
        double sum = 0;
        for (int area = 0; area < p.length; area++) {
            double truth = Double.parseDouble(lines.get(area + 1).split(",", -1)[column]);
            sum += Math.abs(p[area] - truth) / Math.min(truth, 1 - truth);
        }
        return 100 * sum / p.length;
    }

    private Timed stan(String study, int repeats) throws IOException, InterruptedException {
        List<String> command =
                List.of("Rscript", shared.resolve("peers/stan-car.R").toString(), study);
        return median(command, repeats, Comparator.comparingDouble(run -> run.number("total_cpu_seconds")));
    }

    private Timed analyze(int repeats, String... arguments) throws IOException, InterruptedException {
        return loomap("analyze", repeats, arguments);
    }

    private Timed loomap(String name, int repeats, String... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(root.resolve("loomap").toString(), name));
        command.addAll(List.of(arguments));
        command.addAll(List.of("--format", "json"));
        return median(command, repeats, Comparator.comparingDouble(Timed::cpuSeconds));
    }

    private static Timed median(List<String> command, int repeats, Comparator<Timed> order)
            throws IOException, InterruptedException {
        List<Timed> runs = new ArrayList<>();
        for (int run = 0; run < repeats; run++) {
            runs.add(Timed.run(command, Map.of("LOOMAP_JAVA_OPTS", "-Xmx2g")));
        }
        runs.sort(order);
        return runs.get(repeats / 2);
    }

    private void row(String name, String target, String measured, boolean met) {
        allMet &= met;
        System.out.printf(Locale.ROOT, "| %s | %s | %s | %s |%n", name, target, measured, met ? "yes" : "NO");
    }

    private String data(String path) {
        return shared.resolve("data").resolve(path).toString();
    }

    private static String state(Timed run) {
        return run.converged() ? "converged" : "not converged";
    }

    private static Dataset read(String table, String graph) throws IOException {
        return StudyReader.read(new InputFiles(file(table), file(graph), null), AnalysisOptions.NONE)
                .dataset();
    }

    private static InputFile file(String path) throws IOException {
        return new InputFile(path, Files.readAllBytes(Path.of(path)));
    }
}
