package org.loomap.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.loomap.cli.counts.Piped;
import org.loomap.cli.job.Detector;
import org.loomap.cli.job.Job;
import org.loomap.engine.result.Warning;
import org.loomap.formats.Json;
import org.loomap.formats.Subcommand;
import org.loomap.formats.advice.Advice;
import org.loomap.formats.cases.CaseList;
import org.loomap.formats.memory.Memory;
import org.loomap.formats.series.SeriesInput;
import org.loomap.formats.series.SeriesTable;
import picocli.CommandLine.Model.ArgSpec;

final class DetectCommand implements Callable<Integer> {
    private static final String SIGNALS_CSV = "signals.csv";
    private static final String SIGNALS_JSON = "signals.json";
    private static final String CASES_CSV = "cases.csv";
    private static final String REPORT_HTML = "report.html";

    private static final int SIGNALS = 3;
    private static final int DOUBTS = 4;

    final Syntax syntax = new Syntax(
            this,
            "detect",
            "Finds outbreaks in the last period: in one area, in a cluster, or across the whole map.",
            "  loomap detect weeks.csv --boundaries map.zip --period week --out results",
            "  loomap detect months.csv --neighbours map.gal --period month --by disease --from 2024-01");
    private final StudyArguments study = new StudyArguments(syntax, Subcommand.DETECT);
    private final Venue venue = new Venue(syntax);
    private final ArgSpec format = Format.flag(syntax);
    private final ArgSpec out = syntax.option(
            Path.class, "DIR", "Also write signals.csv, signals.json, report.html and any cases.csv there.", "--out");
    private final Remembering remembering = new Remembering(syntax);
    private final ArgSpec endMark = syntax.option(String.class, "TEXT", Piped.MARK_HELP, "--end-mark");
    private final ArgSpec exitCode = syntax.option(
            boolean.class,
            "",
            "Exit with 3 after printing a signal; else with 4 if the memory doubts the table.",
            "--exit-code");

    @Override
    public Integer call() throws IOException, InterruptedException {
        Detector detector = remembering.isAsked()
                ? venue.localDetector(
                        "--remember", "A server remembers by itself: send it the table with loomap counts")
                : venue.detector();
        String mark = endMark.getValue();
        Job job = mark != null || remembering.isAsked() ? study.job(file -> Piped.whole(file, mark)) : study.job();
        SeriesTable table = Advice.series(job.files(), job.options(), Subcommand.DETECT);
        Memory memory = remembering.open(job, table, study.paths());
        SeriesInput input = memory == null ? SeriesInput.of(table, job.options()) : memory.input();
        Path folder = out.getValue();
        CaseList cases = table.cases();
        if (folder != null) {
            for (String name : List.of(SIGNALS_CSV, SIGNALS_JSON, REPORT_HTML)) {
                Disk.prepare(folder.resolve(name), study.paths());
            }
            if (cases != null) {
                Disk.prepare(folder.resolve(CASES_CSV), study.paths());
            }
        }
        Remarks remarks = new Remarks(syntax.line().getErr());
        remarks.notes(table.notes());
        remarks.warnings(input.outline().warnings().stream().map(Warning::text).toList());
        Detector.Answer answer;
        try (ProgressBar bar = new ProgressBar(syntax.line().getErr())) {
            answer = detector.detect(job, table, input, bar::tested);
        }
        Memory.Outcome outcome =
                memory != null && answer instanceof LocalDetector.Local local ? memory.after(local.document()) : null;
        Detector.Answer news = outcome == null ? null : listed(new NewsAnswer(answer, outcome.news()), cases, input);
        answer = listed(answer, cases, input);
        Detector.Answer printed = news == null ? answer : news;
        PrintWriter stdout = syntax.line().getOut();
        stdout.print(
                switch (Format.of(format)) {
                    case TABLE -> printed.text();
                    case CSV -> printed.csv();
                    case JSON -> printed.json();
                });
        stdout.flush();
        remarks.warnings(answer.warnings());
        List<String> doubts = memory == null ? List.of() : memory.doubts();
        remarks.warnings(doubts);
        if (folder != null) {
            Disk.write(folder.resolve(SIGNALS_CSV), answer.csv());
            Disk.write(folder.resolve(SIGNALS_JSON), answer.json());
            if (answer instanceof ListedAnswer listed) {
                Disk.write(folder.resolve(CASES_CSV), listed.casesCsv());
                remarks.notes(List.of("The CSV and JSON files name cases. Only the report is fit to be passed on."));
            }
            String title = String.valueOf(Path.of(job.files().table().name()).getFileName());
            Disk.write(folder.resolve(REPORT_HTML), answer.report(title));
            remarks.notes(List.of("Wrote the results to " + folder + "; open " + folder.resolve(REPORT_HTML) + "."));
        }
        // Last, and only if all is out: after any failure the next run tells the same again.
        if (outcome != null && !stdout.checkError()) {
            remembering.keep(outcome.json());
        }
        if (!Boolean.TRUE.equals(exitCode.getValue())) {
            return 0;
        }
        boolean signalled = !Json.array(
                        Json.parseObject("the answer", printed.json()).get("signals"))
                .isEmpty();
        return signalled ? SIGNALS : doubts.isEmpty() ? 0 : DOUBTS;
    }

    private static Detector.Answer listed(Detector.Answer answer, @Nullable CaseList cases, SeriesInput input)
            throws IOException, InterruptedException {
        return cases == null ? answer : new ListedAnswer(answer, cases, input.outline());
    }
}
