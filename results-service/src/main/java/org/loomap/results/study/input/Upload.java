package org.loomap.results.study.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jboss.resteasy.reactive.server.multipart.MultipartFormDataInput;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Findings;
import org.loomap.formats.InputException;
import org.loomap.formats.InputFile;
import org.loomap.formats.InputFiles;
import org.loomap.formats.Limit;
import org.loomap.formats.Subcommand;
import org.loomap.formats.Task;
import org.loomap.formats.Text;
import org.loomap.formats.advice.Advice;
import org.loomap.formats.advice.Check;
import org.loomap.formats.reshape.Condition;
import org.loomap.formats.series.SeriesTable;
import org.loomap.formats.study.StudyInput;
import org.loomap.results.http.Bodies;
import org.loomap.results.http.DeclaredSchemas;
import org.loomap.results.http.Members;
import org.loomap.results.http.Refusal;
import org.loomap.results.study.AlertRule;
import org.loomap.results.study.StudyPeriod;
import org.loomap.service.Handler;

/**
 * All that makes a new study.
 *
 * @param files by the name of their part
 */
public record Upload(String name, Map<String, InputFile> files, AnalysisOptions options, AlertRule rule) {
    private static final List<String> FILES =
            List.of("table", "neighbours", "boundaries", "locations", "reference_rates", "population_file");
    private static final List<String> FIELDS = List.of("options", "name", "alert_rule");

    /** The parts, for the OpenAPI document. */
    @Schema(name = "Upload", requiredProperties = "table")
    public record Form(
            @Schema(format = "binary") String table,
            @Schema(format = "binary") String neighbours,
            @Schema(format = "binary") String boundaries,
            @Schema(format = "binary") String locations,
            @Schema(format = "binary") String referenceRates,
            @Schema(format = "binary") String populationFile,

            @Schema(ref = DeclaredSchemas.OPTIONS) String options,

            String name,
            AlertRule alertRule,

            @Schema(description = "Only with a watched study's new map: JSON that gives each old area its new ones.")
            String successors) {}

    public Upload(String name, Map<String, InputFile> files, AnalysisOptions options) {
        this(name, files, options, AlertRule.DEFAULT);
    }

    /** A part that is unknown or repeated is refused: leaving it out would change the answer unnoticed. */
    static Map<String, InputFile> parts(MultipartFormDataInput form, List<String> fields) {
        Map<String, InputFile> files = new HashMap<>();
        form.getValues().forEach((part, values) -> {
            if (!(FILES.contains(part) || fields.contains(part)) || values.size() > 1) {
                throw Refusal.badRequest("The part " + Text.quoted(part)
                        + " is unknown or repeated. Send at most one each of " + String.join(", ", FILES) + ", "
                        + String.join(", ", fields) + ".");
            }
            InputFile file = Bodies.part(
                    part, values.iterator().next(), FILES.contains(part) ? Limit.BYTES.most() : Bodies.SMALL);
            // A browser sends an empty part without a file name for a field that was left alone.
            if (file.bytes().length > 0 || !file.name().equals(part)) {
                files.put(part, file);
            }
        });
        return files;
    }

    public static Upload of(MultipartFormDataInput form) {
        Map<String, InputFile> files = parts(form, FIELDS);
        InputFile table = files.get("table");
        if (table == null) {
            throw Refusal.badRequest("The part 'table' is missing.");
        }
        String name = take("name", files);
        String options = take("options", files);
        String rule = take("alert_rule", files);
        return new Upload(
                name.isBlank() ? table.name() : Handler.plain(name, Members.LONGEST_NAME),
                files,
                AnalysisOptions.fromJson(options),
                rule.isBlank() ? AlertRule.DEFAULT : AlertRule.fromJson(rule));
    }

    static InputFiles inputFiles(Map<String, InputFile> files) {
        return new InputFiles(
                Objects.requireNonNull(files.get("table")),
                files.get("neighbours"),
                files.get("boundaries"),
                files.get("reference_rates"),
                files.get("population_file"),
                files.get("locations"),
                files.containsKey(StudyFiles.KEPT_FROM_020));
    }

    /** Each period, once all that could keep the study from being stored or analysed has been checked. */
    public List<StudyInput> read() {
        return storable(Advice.periods(inputFiles(files), options));
    }

    /** What {@link #read} or {@link #readSeries} would give, with any reading that seems better. */
    Check check() {
        Check check = Advice.check(inputFiles(files), options, Task.of(options).command());
        SeriesTable series = check.series();
        if (series == null) {
            storable(check.periods());
        } else {
            storable(series);
        }
        return check;
    }

    private List<StudyInput> storable(List<StudyInput> periods) {
        Findings findings = new Findings();
        periods.get(0).understood().forEach(findings::understand);
        findings.attempt(() -> periods.get(0).settings(options));
        List<String> labels = periods.stream()
                .map(input -> Objects.toString(input.period(), ""))
                .toList();
        requireStorable(labels, periods.get(0).map().ids(), findings);
        forgetRows(periods.get(0).countsOfLineList());
        return periods;
    }

    /** The same for a study that is to be watched. */
    public SeriesTable readSeries() {
        return storable(Advice.series(inputFiles(files), options, Subcommand.DETECT));
    }

    private SeriesTable storable(SeriesTable table) {
        requireNoIdsIn(options);
        Findings findings = new Findings();
        table.understood().forEach(findings::understand);
        List<String> names = Stream.concat(table.map().ids().stream(), table.series().keySet().stream())
                .toList();
        requireStorable(table.labels(), names, findings);
        forgetRows(table.countsOfLineList());
        if (table.countsOfLineList() != null && table.map().sites().personal()) {
            // It held the cases' own points, and the counts have their places.
            files.remove("locations");
        }
        return table;
    }

    /** Every viewer sees a study's options. */
    public static void requireNoIdsIn(AnalysisOptions options) {
        if (Condition.nameCases(options)) {
            throw InputException.usage(
                    "'where' names case ids, which a study's options would show", "Leave those rows out of the file");
        }
    }

    private void requireStorable(List<String> periods, List<String> names, Findings findings) {
        String table = inputFiles(files).table().name();
        if (periods.size() > StudyPeriod.MOST) {
            findings.problem(
                    table,
                    0,
                    null,
                    "it is past the limit of " + StudyPeriod.MOST + " periods",
                    "Split it, or pool periods");
        }
        Stream.concat(names.stream(), periods.stream())
                .filter(text -> !Members.isName(text))
                .forEach(text -> findings.problem(
                        table,
                        0,
                        null,
                        Text.quoted(text) + " cannot be an id or a period on a server",
                        "Give text of up to " + Members.LONGEST_NAME + " characters on one line"));
        findings.refuseIfProblems();
    }

    /** A line list's rows are personal data. Once they are read, its counts take their place among the files to store. */
    void forgetRows(@Nullable InputFile countsOfLineList) {
        if (countsOfLineList != null) {
            files.put("table", countsOfLineList);
        }
    }

    static String take(String field, Map<String, InputFile> parts) {
        InputFile part = parts.remove(field);
        return part == null ? "" : new String(part.bytes(), UTF_8);
    }
}
