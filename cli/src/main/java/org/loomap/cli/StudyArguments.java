package org.loomap.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.loomap.cli.job.Job;
import org.loomap.engine.input.Priors;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Findings;
import org.loomap.formats.InputFile;
import org.loomap.formats.InputFiles;
import org.loomap.formats.Json;
import org.loomap.formats.Option;
import org.loomap.formats.Subcommand;
import picocli.CommandLine.Model.ArgSpec;

/** The files and options of a study, as arguments. */
final class StudyArguments {
    private final ArgSpec table;
    private final ArgSpec neighbours;
    private final ArgSpec boundaries;
    private final @Nullable ArgSpec locations;
    private final ArgSpec referenceRates;
    private final ArgSpec populationFile;
    private final ArgSpec settings;
    private final Flags flags;
    private final List<Path> read = new ArrayList<>();

    StudyArguments(Syntax syntax, Subcommand command) {
        table = syntax.parameter(Path.class, "TABLE", "Counts: CSV, xlsx, a map or SaTScan cases; - for stdin.");
        syntax.heading("Files");
        neighbours =
                file(syntax, "GAL, GWT, INLA, BayesX, WinBUGS, matrix or edge list.", "--neighbours", "--neighbors");
        boundaries = file(syntax, "GeoJSON, TopoJSON, GeoPackage or a shapefile, plain or zipped.", "--boundaries");
        locations = Option.COORDINATES.isTakenBy(command)
                ? file(syntax, "An id, a latitude and a longitude for each place; or SaTScan's.", "--locations")
                : null;
        referenceRates = file(syntax, "A rate for each stratum, in place of the data's own.", "--reference-rates");
        populationFile =
                file(syntax, "Populations by id, and perhaps period and strata; or SaTScan's.", "--population-file");
        settings = file(syntax, "Options as JSON, or an earlier summary.json. Flags override it.", "--settings");
        flags = new Flags(syntax, command);
    }

    /** Reads the files, with {@code --population} taken for {@code --population-file} where it names a file. */
    Job job() {
        return job(UnaryOperator.identity());
    }

    /** The same, with the table put through a check first. */
    Job job(UnaryOperator<InputFile> checked) {
        AnalysisOptions options = options();
        Path peoplePath = populationFile.getValue();
        String population = options.text(Option.POPULATION);
        if (peoplePath == null
                && population != null
                && population.matches("[^\\x00]*[./][^\\x00]*")
                && Files.isRegularFile(Path.of(population))) {
            peoplePath = Path.of(population);
            options = options.with(Option.POPULATION, null);
        }
        Findings findings = new Findings();
        InputFile counts = read(table.getValue(), findings);
        InputFile links = read(neighbours.getValue(), findings);
        InputFile outlines = read(boundaries.getValue(), findings);
        InputFile rates = read(referenceRates.getValue(), findings);
        InputFile people = read(peoplePath, findings);
        InputFile points = read(locations == null ? null : locations.getValue(), findings);
        findings.refuseIfProblems();
        return new Job(
                new InputFiles(checked.apply(Objects.requireNonNull(counts)), links, outlines, rates, people, points),
                options);
    }

    /** The data files that {@link #job} read. */
    List<Path> paths() {
        return read;
    }

    private AnalysisOptions options() {
        AnalysisOptions given = flags.given();
        Path path = settings.getValue();
        if (path == null) {
            return given;
        }
        Map<String, @Nullable Object> fields =
                Json.parseObject(path.toString(), new String(Disk.read(path).bytes(), UTF_8));
        AnalysisOptions saved =
                AnalysisOptions.of(fields.containsKey("settings") ? Json.object(fields.get("settings")) : fields);
        // A summary spells out its model's default prior. Left in, that would also apply under another --model.
        if (Priors.defaults(saved.model()).scale().text().equals(saved.text(Option.PRIOR_SCALE))) {
            saved = saved.with(Option.PRIOR_SCALE, null);
        }
        return saved.overriddenBy(given);
    }

    private @Nullable InputFile read(@Nullable Path path, Findings findings) {
        if (path == null) {
            return null;
        }
        read.add(path);
        return findings.attempt(() -> Disk.read(path));
    }

    private static ArgSpec file(Syntax syntax, String description, String... names) {
        return syntax.option(Path.class, "FILE", description, names);
    }
}
