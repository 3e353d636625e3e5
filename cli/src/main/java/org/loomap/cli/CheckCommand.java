package org.loomap.cli;

import java.io.PrintWriter;
import java.util.concurrent.Callable;
import org.loomap.cli.job.Job;
import org.loomap.formats.InputException;
import org.loomap.formats.Json;
import org.loomap.formats.Subcommand;
import org.loomap.formats.Surface;
import org.loomap.formats.advice.Advice;
import org.loomap.formats.advice.Check;
import org.loomap.formats.output.InputDocument;
import picocli.CommandLine.Model.ArgSpec;

final class CheckCommand implements Callable<Integer> {
    final Syntax syntax = new Syntax(
            this,
            "check",
            "Says what was read, which commands it can serve, and every problem. Fits nothing.",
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
        Check document;
        try {
            Job job = study.job();
            document = Advice.check(job.files(), job.options(), Subcommand.CHECK);
        } catch (InputException e) {
            if (Format.of(format) == Format.JSON) {
                out.print(Json.pretty(InputDocument.refusal(e)));
            }
            throw e;
        }

        Remarks remarks = new Remarks(syntax.line().getErr());
        if (Format.of(format) == Format.CSV) {
            remarks.notes(document.notes());
        }
        remarks.warnings(document.warnings());
        Suggestion.print(
                document.proposals(),
                syntax.line().getParent().getParseResult().originalArgs(),
                syntax.line().getErr());
        out.print(
                switch (Format.of(format)) {
                    case TABLE -> document.text();
                    case CSV -> document.csv();
                    case JSON -> Json.pretty(document.fields(Surface.COMMAND_LINE));
                });
        return 0;
    }
}
