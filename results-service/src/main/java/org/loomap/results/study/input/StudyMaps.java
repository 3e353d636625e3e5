package org.loomap.results.study.input;

import jakarta.enterprise.event.Event;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jboss.resteasy.reactive.server.multipart.MultipartFormDataInput;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.InputException;
import org.loomap.formats.InputFile;
import org.loomap.formats.Json;
import org.loomap.formats.Option;
import org.loomap.formats.Task;
import org.loomap.formats.series.PeriodValues;
import org.loomap.formats.series.SeriesTable;
import org.loomap.formats.study.StudyInput;
import org.loomap.results.store.Database;
import org.loomap.results.study.Study;

/** Gives a study another set of files. The earlier sets stay, for the versions that start from them. */
@Singleton
public final class StudyMaps {
    private final Event<SeriesTables.FileSet> stored;
    private final SeriesTables tables;
    private final Database database;
    private final StudyFiles files;

    /** Files that have been read and checked. */
    public record Candidate(Upload upload, List<StudyInput> periods) {}

    /** The same for a watched study, whose table may stay. */
    public record SeriesCandidate(
            Upload upload, SeriesTable table, boolean bringsTable, Map<String, @Nullable Object> successors) {}

    StudyMaps(Database database, StudyFiles files, SeriesTables tables, Event<SeriesTables.FileSet> stored) {
        this.stored = stored;
        this.tables = tables;
        this.database = database;
        this.files = files;
    }

    /** Files and options that the form does not bring are the study's. With a period named, the table needs no column of them. */
    public Candidate read(Study study, MultipartFormDataInput form, @Nullable String period) {
        Upload given = Upload.of(form);
        Map<String, InputFile> all = new HashMap<>(files.load(study.id, study.mapNumber));
        if (given.files().containsKey("boundaries")) {
            // They were the neighbours on the old boundaries.
            all.remove("neighbours");
        }
        all.putAll(given.files());
        AnalysisOptions options = study.options().overriddenBy(given.options());
        if (options.family() != study.options().family()) {
            throw InputException.usage("a study keeps its kind of counts", "Upload a new study");
        }
        try {
            return candidate(all, options);
        } catch (InputException withColumn) {
            String column = options.text(Option.PERIOD);
            boolean lacksColumn = withColumn.understood().get("columns") instanceof List<?> header
                    && header.stream().noneMatch(title -> String.valueOf(title).equalsIgnoreCase(column));
            if (period == null || column == null || !lacksColumn) {
                throw withColumn;
            }
            return candidate(all, options.with(Option.PERIOD, null).with(Option.INTERVAL, null));
        }
    }

    /** For a watched study. Files and options that the form does not bring stay, and a null option is taken away. */
    public SeriesCandidate readSeries(Study study, MultipartFormDataInput form) {
        Map<String, InputFile> given = Upload.parts(form, List.of("options", "successors"));
        Map<String, @Nullable Object> successors = object("successors", given);
        // The study's date was that of the table before.
        Map<String, @Nullable Object> options = new HashMap<>(
                (given.containsKey("table") ? study.options().with(Option.AS_OF, null) : study.options()).toMap());
        options.putAll(object("options", given));
        SeriesCandidate read = readSeries(study, given, AnalysisOptions.of(options));
        return read.bringsTable ? new SeriesCandidate(read.upload, read.table, true, successors) : read;
    }

    public SeriesCandidate readSeries(Study study, Map<String, InputFile> given, AnalysisOptions options) {
        boolean bringsTable = given.containsKey("table");
        if (!bringsTable && !options.definesSameCounts(study.options())) {
            throw InputException.usage(
                    "these options make other counts of a file, and the study has only its counts",
                    "Send them with the whole table to POST /studies/{id}/maps");
        }
        Map<String, InputFile> all = new HashMap<>(files.load(study.id, study.mapNumber));
        if (given.containsKey("boundaries")) {
            all.remove("neighbours");
        }
        if (given.containsKey("boundaries") || given.containsKey("neighbours")) {
            all.remove("locations");
        } else if (given.containsKey("locations") || options.has(Option.COORDINATES)) {
            all.keySet().removeAll(List.of("boundaries", "neighbours"));
        }
        all.putAll(given);
        Upload upload = new Upload("", all, options);
        SeriesTable table = upload.readSeries();
        SeriesTable old = tables.of(study);
        if (Task.of(options) != Task.DETECT
                || options.has(Option.FROM)
                || options.family() != study.options().family()
                || options.has(Option.BY) != study.options().has(Option.BY)
                || table.timeline().interval() != old.timeline().interval()) {
            throw InputException.usage(
                    "with other files a study keeps its task, its kind of counts, the length of its periods and whether it has series, and takes no 'from'",
                    "Upload a new study");
        }
        return new SeriesCandidate(upload, table, bringsTable, Map.of());
    }

    /** Needs the study's lock. */
    public void adopt(Study study, SeriesCandidate candidate) {
        SeriesTable table = candidate.table;
        PeriodValues any = table.series().values().iterator().next().get(0);
        adopt(
                study,
                new Candidate(candidate.upload, List.of(StudyInput.ofSeries(table, any, candidate.upload.options()))));
        stored.fire(new SeriesTables.FileSet(study.id, study.mapNumber));
        tables.remember(study, table);
    }

    /** Makes it the study's newest. Needs the study's lock. */
    public void adopt(Study study, Candidate candidate) {
        database.update(
                "insert into earlier_map values (?, ?, ?)",
                study.id,
                study.mapNumber,
                study.options().forReading().toJson());
        study.mapNumber++;
        study.describe(candidate.upload.options(), candidate.periods);
        files.store(study.id, study.mapNumber, candidate.upload.files());
    }

    private static Map<String, @Nullable Object> object(String part, Map<String, InputFile> parts) {
        String json = Upload.take(part, parts);
        return json.isBlank() ? Map.of() : Json.parseObject(part, json);
    }

    private static Candidate candidate(Map<String, InputFile> files, AnalysisOptions options) {
        Upload upload = new Upload("", new HashMap<>(files), options);
        return new Candidate(upload, upload.read());
    }
}
