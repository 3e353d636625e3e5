package org.loomap.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.loomap.cli.job.Analyst;
import org.loomap.cli.job.Job;
import org.loomap.formats.InputException;
import org.loomap.formats.Option;
import org.loomap.formats.Subcommand;
import org.loomap.formats.Text;
import org.loomap.formats.advice.Advice;
import org.loomap.formats.output.AreaPrediction;
import org.loomap.formats.output.ResultDocument;
import org.loomap.formats.report.Report;
import org.loomap.formats.study.AreaTable;
import org.loomap.formats.study.StudyInput;
import picocli.CommandLine.Model.ArgSpec;

final class AnalyzeCommand implements Callable<Integer> {
    private static final String AREAS_CSV = "areas.csv";
    private static final String SUMMARY_JSON = "summary.json";
    private static final String REPORT_HTML = "report.html";
    private static final String PREDICTIVE_CSV = "predictive.csv";

    final Syntax syntax = new Syntax(
            this,
            "analyze",
            "Gives each area its leave-one-out predictive p-value.",
            "  loomap analyze areas.csv --boundaries map.zip --covariates smoking --out results",
            "  loomap analyze strata.csv --neighbours map.gal --strata age,sex --period year --model bym2");
    private final StudyArguments study = new StudyArguments(syntax, Subcommand.ANALYZE);
    private final Venue venue = new Venue(syntax);
    private final ArgSpec format = Format.flag(syntax);
    private final ArgSpec out =
            syntax.option(Path.class, "DIR", "Also write areas.csv, summary.json and report.html there.", "--out");
    private final ArgSpec predictive = syntax.option(
            String[].class,
            "ID,..|all",
            "Add these areas' predictive distributions and 95%% intervals.",
            "--predictive");

    @Override
    public Integer call() throws IOException, InterruptedException {
        Path folder = out.getValue();
        if (!predictive.stringValues().isEmpty() && Format.of(format) == Format.CSV && folder == null) {
            throw InputException.usage(
                    "--format csv has no place for --predictive",
                    "Add --out DIR for a " + PREDICTIVE_CSV + ", or use --format json");
        }
        Analyst analyst = venue.analyst();
        Job job = study.job();
        List<StudyInput> periods = Advice.periods(job.files(), job.options());
        Remarks remarks = new Remarks(syntax.line().getErr());
        Set<Integer> areas = predictiveAreas(periods, remarks);
        if (folder != null) {
            for (String name : List.of(AREAS_CSV, SUMMARY_JSON, REPORT_HTML, PREDICTIVE_CSV)) {
                Disk.prepare(folder.resolve(name), study.paths());
            }
        }
        remarks.onInput(periods);
        List<ResultDocument> documents;
        try (ProgressBar bar = new ProgressBar(syntax.line().getErr())) {
            documents = analyst.analyze(job, periods, areas, bar);
        }
        ResultDocument result = ResultDocument.ofPeriods(documents);
        PrintWriter stdout = syntax.line().getOut();
        stdout.print(
                switch (Format.of(format)) {
                    case TABLE -> result.text();
                    case CSV -> result.areasCsv();
                    case JSON -> result.json();
                });
        stdout.flush();
        remarks.warnings(result.warnings());
        if (!result.converged()) {
            remarks.warnings(List.of("NOT CONVERGED. Do not act on these results."));
        }
        if (job.options().has(Option.PERIOD) || periods.size() > 1) {
            remarks.notes(
                    List.of(
                            "Each period was tested on its own, one area at a time. To find outbreaks, also in"
                                    + " clusters, against an area's own past and across the whole map, run loomap detect on this table."));
        }
        if (folder != null) {
            save(result, folder, remarks);
            String table = String.valueOf(Path.of(job.files().table().name()).getFileName());
            Disk.write(folder.resolve(REPORT_HTML), Report.html(table, periods, documents));
            remarks.notes(List.of("Wrote the results to " + folder + "; open " + folder.resolve(REPORT_HTML) + "."));
        }
        return 0;
    }

    private Set<Integer> predictiveAreas(List<StudyInput> periods, Remarks remarks) {
        Set<Integer> areas = new TreeSet<>();
        if (predictive.stringValues().isEmpty()) {
            return areas;
        }
        StudyInput input = periods.get(0);
        for (String value : predictive.stringValues()) {
            // An id may itself hold a comma.
            for (String id : input.indexOf(value) >= 0 ? new String[] {value} : value.split(",", -1)) {
                int area = input.indexOf(Text.trimmed(id));
                if (area >= 0) {
                    areas.add(area);
                } else if (id.equals("all")) {
                    IntStream.range(0, input.dataset().size()).forEach(areas::add);
                } else {
                    throw InputException.usage(
                            "--predictive names the unknown area " + Text.quoted(id),
                            "Give ids from the table, or all");
                }
            }
        }
        List<String> without = periods.stream()
                .flatMap(period -> period.areas().rows().stream())
                .filter(row -> areas.contains(row.area()) && !row.hasRisk())
                .map(AreaTable.Row::id)
                .distinct()
                .toList();
        if (!without.isEmpty()) {
            remarks.warnings(List.of("Without an expected count and covariates there is no predictive distribution: "
                    + Text.some(without) + "."));
        }
        return areas;
    }

    private static void save(ResultDocument result, Path folder, Remarks remarks) throws IOException {
        Disk.write(folder.resolve(AREAS_CSV), result.areasCsv());
        Disk.write(folder.resolve(SUMMARY_JSON), result.summaryJson());
        if (!result.predictive().isEmpty()) {
            Disk.write(folder.resolve(PREDICTIVE_CSV), AreaPrediction.csv(result.predictive()));
        } else if (Files.exists(folder.resolve(PREDICTIVE_CSV))) {
            remarks.warnings(List.of(folder.resolve(PREDICTIVE_CSV) + " is from an earlier run."));
        }
    }
}
