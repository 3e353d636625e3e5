package org.loomap.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import org.loomap.cli.job.Job;
import org.loomap.formats.InputException;
import org.loomap.formats.Json;
import org.loomap.formats.Subcommand;
import org.loomap.formats.Surface;
import org.loomap.formats.output.InputDocument;
import org.loomap.formats.study.StudyInput;
import org.loomap.formats.study.StudyReader;
import picocli.CommandLine.Model.ArgSpec;

final class CheckCommand implements Callable<Integer> {
    final Syntax syntax = new Syntax(
            this,
            "check",
            "Says what was read and lists every problem. Fits nothing.",
            "  loomap check areas.xlsx --boundaries map.zip --covariates smoking",
            "  loomap check strata.csv --strata age,sex --model iid --format csv   # the data as read");
    private final StudyArguments study = new StudyArguments(syntax, Subcommand.CHECK);
    private final ArgSpec format = Format.flag(syntax);

    CheckCommand() {
        syntax.heading("Computing");
        syntax.option(Integer.class, "N", "Has no effect here.", "--threads");
    }

    @Override
    public Integer call() {
        PrintWriter out = syntax.line().getOut();
        List<StudyInput> periods;
        try {
            Job job = study.job();
            periods = StudyReader.readPeriods(job.files(), job.options());
        } catch (InputException e) {
            if (Format.of(format) == Format.JSON) {
                out.print(Json.pretty(InputDocument.refusal(e)));
            }
            throw e;
        }
        InputDocument document = new InputDocument(periods);
        Remarks remarks = new Remarks(syntax.line().getErr());
        if (Format.of(format) == Format.CSV) {
            remarks.notes(document.notes());
        }
        remarks.warnings(document.warnings());
        out.print(
                switch (Format.of(format)) {
                    case TABLE -> document.text();
                    case CSV -> document.csv();
                    case JSON -> Json.pretty(document.fields(Surface.COMMAND_LINE));
                });
        return 0;
    }
}
