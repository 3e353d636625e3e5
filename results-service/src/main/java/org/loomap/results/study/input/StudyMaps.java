package org.loomap.results.study.input;

import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jboss.resteasy.reactive.server.multipart.MultipartFormDataInput;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.InputException;
import org.loomap.formats.InputFile;
import org.loomap.formats.Option;
import org.loomap.formats.Task;
import org.loomap.formats.study.StudyInput;
import org.loomap.results.store.Database;
import org.loomap.results.study.Study;

/** Gives a study another set of files. The earlier sets stay, for the versions that start from them. */
@Singleton
public final class StudyMaps {
    private final Database database;
    private final StudyFiles files;

    /** Files that have been read and checked. */
    public record Candidate(Upload upload, List<StudyInput> periods) {}

    StudyMaps(Database database, StudyFiles files) {
        this.database = database;
        this.files = files;
    }

    /** Files and options that the form does not bring are the study's. With a period named, the table needs no column of them. */
    public Candidate read(Study study, MultipartFormDataInput form, @Nullable String period) {
        if (Task.of(study.options()) == Task.DETECT) {
            throw InputException.usage(
                    "a watched study keeps its map", "Upload the periods on the new map, as a new study");
        }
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

    private static Candidate candidate(Map<String, InputFile> files, AnalysisOptions options) {
        Upload upload = new Upload("", new HashMap<>(files), options);
        return new Candidate(upload, upload.read());
    }
}
