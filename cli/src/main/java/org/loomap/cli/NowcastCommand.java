package org.loomap.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.Callable;
import org.loomap.cli.job.Job;
import org.loomap.engine.Nowcast;
import org.loomap.engine.input.NowcastSettings;
import org.loomap.engine.result.Warning;
import org.loomap.formats.InputException;
import org.loomap.formats.Option;
import org.loomap.formats.Subcommand;
import org.loomap.formats.Surface;
import org.loomap.formats.advice.Advice;
import org.loomap.formats.nowcast.NowcastDocument;
import org.loomap.formats.report.NowcastReport;
import org.loomap.formats.series.SeriesInput;
import org.loomap.formats.series.SeriesTable;
import picocli.CommandLine.Model.ArgSpec;

final class NowcastCommand implements Callable<Integer> {
    private static final String NOWCAST_CSV = "nowcast.csv";
    private static final String NOWCAST_JSON = "nowcast.json";
    private static final String REPORT_HTML = "report.html";

    final Syntax syntax = new Syntax(
            this,
            "nowcast",
            "Predicts what the latest counts will be once their late reports are in.",
            "  loomap nowcast cases.csv --line-list --period onset --reported reported --interval week --out results",
            "  loomap nowcast days.csv --period day --reported reported --sum 7 --last 14 --format csv");
    private final StudyArguments study = new StudyArguments(syntax, Subcommand.NOWCAST);
    private final ArgSpec format = Format.flag(syntax);
    private final ArgSpec out =
            syntax.option(Path.class, "DIR", "Also write nowcast.csv, nowcast.json and report.html there.", "--out");

    @Override
    public Integer call() throws IOException {
        Job job = study.job();
        if (!job.options().has(Option.PERIOD) || !job.options().has(Option.REPORTED)) {
            throw InputException.usage(
                    "a nowcast learns from when cases fell ill and when they became known",
                    "Name those columns with --period and --reported");
        }
        SeriesTable table = Advice.series(job.files(), job.options(), Subcommand.NOWCAST);
        SeriesInput input = SeriesInput.of(table, job.options());
        NowcastSettings settings =
                NowcastDocument.settings(job.options(), table.timeline().interval());
        Path folder = out.getValue();
        if (folder != null) {
            for (String name : List.of(NOWCAST_CSV, NOWCAST_JSON, REPORT_HTML)) {
                Disk.prepare(folder.resolve(name), study.paths());
            }
        }
        Remarks remarks = new Remarks(syntax.line().getErr());
        remarks.notes(table.notes());
        NowcastDocument document = new NowcastDocument(
                input.outline(),
                table.reporting(),
                settings,
                input.series().stream()
                        .map(series -> Nowcast.nowcast(series, settings))
                        .toList());
        remarks.warnings(document.warnings().stream().map(Warning::text).toList());
        PrintWriter stdout = syntax.line().getOut();
        stdout.print(
                switch (Format.of(format)) {
                    case TABLE -> document.text();
                    case CSV -> document.csv();
                    case JSON -> document.json(Surface.COMMAND_LINE);
                });
        stdout.flush();
        if (folder != null) {
            Disk.write(folder.resolve(NOWCAST_CSV), document.csv());
            Disk.write(folder.resolve(NOWCAST_JSON), document.json(Surface.COMMAND_LINE));
            String title = String.valueOf(Path.of(job.files().table().name()).getFileName());
            Disk.write(folder.resolve(REPORT_HTML), NowcastReport.html(title, Instant.now(), document, input.series()));
            remarks.notes(List.of("Wrote the results to " + folder + "; open " + folder.resolve(REPORT_HTML) + "."));
        }
        return 0;
    }
}
