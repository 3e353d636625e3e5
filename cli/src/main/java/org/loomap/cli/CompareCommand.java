package org.loomap.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import org.loomap.cli.job.Analyst;
import org.loomap.cli.job.Job;
import org.loomap.engine.input.Model;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.InputException;
import org.loomap.formats.Option;
import org.loomap.formats.Subcommand;
import org.loomap.formats.Text;
import org.loomap.formats.advice.Advice;
import org.loomap.formats.output.ComparisonDocument;
import org.loomap.formats.study.StudyInput;
import picocli.CommandLine.Model.ArgSpec;

final class CompareCommand implements Callable<Integer> {
    private static final String MODELS_CSV = "models.csv";
    private static final String COMPARISON_JSON = "comparison.json";

    final Syntax syntax = new Syntax(
            this,
            "compare",
            "Fits several models and says which predicts best.",
            "  loomap compare areas.csv --neighbours map.gal --models car,bym2");
    private final StudyArguments study = new StudyArguments(syntax, Subcommand.COMPARE);
    private final Venue venue = new Venue(syntax);
    private final ArgSpec format = Format.flag(syntax);
    private final ArgSpec out =
            syntax.option(Path.class, "DIR", "Also write models.csv and comparison.json there.", "--out");
    private final ArgSpec models;

    CompareCommand() {
        syntax.heading("Model");
        models = syntax.option(
                String[].class, "a,b", "Two or more of car, leroux, bym2 and iid (default: all).", "--models");
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        List<Model> chosen = models();
        Analyst analyst = venue.analyst();
        Job given = study.job();
        // Of two models at least one is spatial, and the map is checked for that one.
        Model spatial = chosen.stream().filter(Model::isSpatial).findFirst().orElseThrow();
        Job job = new Job(given.files(), given.options().with(Option.MODEL, Text.label(spatial)));
        List<StudyInput> periods = Advice.periods(job.files(), job.options());
        Path folder = out.getValue();
        if (folder != null) {
            Disk.prepare(folder.resolve(MODELS_CSV), study.paths());
            Disk.prepare(folder.resolve(COMPARISON_JSON), study.paths());
        }
        Remarks remarks = new Remarks(syntax.line().getErr());
        remarks.onInput(periods);
        ComparisonDocument comparison;
        try (ProgressBar bar = new ProgressBar(syntax.line().getErr())) {
            comparison = ComparisonDocument.ofPeriods(analyst.compare(job, periods, chosen, bar));
        }
        PrintWriter stdout = syntax.line().getOut();
        stdout.print(
                switch (Format.of(format)) {
                    case TABLE -> comparison.text();
                    case CSV -> comparison.csv();
                    case JSON -> comparison.json();
                });
        stdout.flush();
        remarks.warnings(comparison.warnings());
        if (folder != null) {
            Disk.write(folder.resolve(MODELS_CSV), comparison.csv());
            Disk.write(folder.resolve(COMPARISON_JSON), comparison.json());
            remarks.notes(List.of("Wrote the comparison to " + folder + "."));
        }
        return 0;
    }

    private List<Model> models() {
        if (models.stringValues().isEmpty()) {
            return List.of(Model.values());
        }
        List<Model> distinct = Arrays.stream(
                        String.join(",", models.stringValues()).split(",", -1))
                .map(name -> AnalysisOptions.NONE.with(Option.MODEL, name).model())
                .distinct()
                .toList();
        if (distinct.size() < 2) {
            throw InputException.usage("--models names only one model", "Name two or more, as in --models car,bym2");
        }
        return distinct;
    }
}
