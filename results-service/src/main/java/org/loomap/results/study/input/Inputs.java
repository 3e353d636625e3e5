package org.loomap.results.study.input;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.counts.Counts;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.InputException;
import org.loomap.formats.InputFile;
import org.loomap.formats.InputFiles;
import org.loomap.formats.Option;
import org.loomap.formats.Task;
import org.loomap.formats.counts.Exposure;
import org.loomap.formats.series.PeriodValues;
import org.loomap.formats.series.SeriesTable;
import org.loomap.formats.study.Revision;
import org.loomap.formats.study.StudyInput;
import org.loomap.formats.study.StudyReader;
import org.loomap.results.analysis.Analysis;
import org.loomap.results.store.Database;
import org.loomap.results.study.Study;
import org.loomap.results.study.StudyPeriod;
import org.loomap.results.study.version.Basis;
import org.loomap.results.study.version.Change;
import org.loomap.results.study.version.CountChanges;

/** Any version of a period's data: the study's files, read as the options say, with the events' changes on top. */
@Singleton
public final class Inputs {
    /** The areas times periods that are kept ready, at about 200 bytes each. */
    private static final long KEPT_ROWS = 1_000_000;

    private final Database database;
    private final StudyFiles files;
    private final CountChanges changes;
    private final SeriesTables seriesTables;

    /** A study's files never change, and reading boundaries is slow. */
    private final Cache<Reading, List<StudyInput>> read = Caffeine.newBuilder()
            .maximumWeight(KEPT_ROWS)
            .<Reading, List<StudyInput>>weigher((key, periods) -> (int) Math.min(
                    KEPT_ROWS / 2,
                    1000 + (long) periods.size() * periods.get(0).dataset().size()))
            .expireAfterAccess(Duration.ofHours(1))
            .softValues()
            .build();

    private record Reading(UUID study, int mapNumber, AnalysisOptions options) {}

    Inputs(Database database, StudyFiles files, CountChanges changes, SeriesTables seriesTables) {
        this.seriesTables = seriesTables;
        this.database = database;
        this.files = files;
        this.changes = changes;
    }

    /** The first period of the newest table, for its map. */
    public StudyInput map(Study study) {
        return map(study, study.mapNumber);
    }

    /** The same for any set of the study's files. */
    public StudyInput map(Study study, int mapNumber) {
        if (Task.of(study.options()) == Task.DETECT) {
            AnalysisOptions options = options(study, mapNumber);
            SeriesTable table = seriesTables.of(study.id, mapNumber, options);
            return StudyInput.ofSeries(
                    table, table.series().values().iterator().next().get(0), options);
        }
        return table(study.id, mapNumber, options(study, mapNumber)).get(0);
    }

    /** The map of an analysis. */
    public StudyInput map(Analysis analysis) {

        return table(analysis.studyId, mapNumber(analysis), AnalysisOptions.fromJson(analysis.options))
                .get(0);
    }

    /** The set of its study's files that an analysis is of. */
    public int mapNumber(Analysis analysis) {
        return database.call(() -> Basis.of(StudyPeriod.withId(analysis.periodId), analysis.version, database))
                .mapNumber();
    }

    /** The study's options for this version: its model and settings, and the way in which that version's files are read. */
    public AnalysisOptions options(Study study, StudyPeriod period, int version) {
        return options(study, basis(period, version).mapNumber());
    }

    /** A period's newest version without its events. */
    public Revision start(Study study, StudyPeriod period, String series) {
        return start(study, period, basis(period, Basis.NEWEST), series);
    }

    /** The series is empty in a study without any. */
    public Revision start(Study study, StudyPeriod period, Basis basis, String series) {
        AnalysisOptions options = options(study, basis.mapNumber());
        if (Task.of(options) == Task.ANALYZE) {
            return start(period, basis, options);
        }
        SeriesTable table = seriesTables.of(study.id, basis.mapNumber(), options);
        StudyInput base =
                StudyInput.ofSeries(table, table.at(series, Objects.toString(basis.tableLabel(), "")), options);
        return basis.inTable() ? Revision.of(base, period.label) : Revision.following(base, period.label);
    }

    /** What {@link #start} has from a watched study's table, with the breakdown of its cases. */
    public @Nullable PeriodValues ofTable(Study study, StudyPeriod period, String series) {
        Basis basis = basis(period, Basis.NEWEST);
        return Task.of(study.options()) == Task.ANALYZE || !basis.inTable()
                ? null
                : seriesTables.of(study).at(series, Objects.toString(basis.tableLabel(), ""));
    }

    /** The cases without an area, in a version on the study's newest files. */
    public long unplaced(Study study, StudyPeriod period, int version, String series) {
        if (!study.options().isOn(Option.LINE_LIST)) {
            return 0;
        }
        PeriodValues ofTable = ofTable(study, period, series);
        return (long) database.call(() -> changes.at(period.id, version)).stream()
                .filter(change -> change.isUnplaced() && change.series().equals(series))
                .mapToDouble(Change::observed)
                .findAny()
                .orElse(ofTable == null ? 0 : ofTable.unplaced().cases(0));
    }

    /** The series of the study's table; one empty name if it has none. */
    public Set<String> series(Study study) {
        AnalysisOptions options = study.options();
        return options.has(Option.BY) ? seriesTables.of(study).series().keySet() : Set.of("");
    }

    public Revision revision(Study study, StudyPeriod period, int version) {
        return revision(study, period, version, "");
    }

    public Revision revision(Study study, StudyPeriod period, int version, String series) {
        Revision revision = start(study, period, basis(period, version), series);
        database.call(() -> changes.at(period.id, version)).stream()
                .filter(change -> change.series().equals(series))
                .forEach(change -> change.applyTo(revision));
        return revision;
    }

    /** With {@link #options} or changes of them. Refuses a version that cannot be analysed. */
    public StudyInput input(Study study, StudyPeriod period, int version, AnalysisOptions options) {
        Basis basis = basis(period, version);
        List<Change> changed = database.call(() -> changes.at(period.id, version));
        if (basis.inTable() && changed.isEmpty()) {
            Revision asUploaded = start(period, basis, options);
            return asUploaded.isOfTable() ? asUploaded.base() : asUploaded.input();
        }
        AnalysisOptions own = options(study, basis.mapNumber());
        if (!options.definesSameCounts(own)) {
            throw InputException.usage(
                    "events have changed this period, so its ids, counts and expected counts cannot come from other columns",
                    "Change only the covariates, the map or the model, or upload a new study");
        }
        Revision revision = start(period, basis, options);
        changed.forEach(change -> change.applyTo(revision));
        return revision.input();
    }

    /** Another table with the study's newest map, populations and rates. */
    public InputFiles filesAround(Study study, InputFile table) {
        Map<String, InputFile> around = files.load(study.id, study.mapNumber);
        around.put("table", table);
        if (study.options().isOn(Option.LINE_LIST) && map(study).map().sites().personal()) {
            if (!study.options().has(Option.COORDINATES)) {
                throw InputException.usage(
                        "the study's places were made from a file of its cases' locations, which is not kept",
                        "Send the table with its locations to /maps");
            }
            // Read alone, the file would make and number places of its own.
            around.put("locations", Objects.requireNonNull(map(study).map().locations()));
        }
        return Upload.inputFiles(around);
    }

    /** The periods of the study's first table that {@code analyze} takes. */
    public Set<String> tableLabels(Study study, AnalysisOptions options) {
        return table(study.id, 0, options).stream()
                .map(input -> Objects.toString(input.period(), ""))
                .collect(Collectors.toSet());
    }

    public void forget(UUID study) {
        seriesTables.forget(study);
        read.asMap().keySet().removeIf(reading -> reading.study.equals(study));
    }

    /** Spares the first analyses a second reading of the newest files. */
    public void remember(Study study, List<StudyInput> periods) {
        read.put(new Reading(study.id, study.mapNumber, study.options().forReading()), periods);
    }

    private Basis basis(StudyPeriod period, int version) {
        return database.call(() -> Basis.of(period, version, database));
    }

    private AnalysisOptions options(Study study, int mapNumber) {
        if (mapNumber >= study.mapNumber) {
            return study.options();
        }
        AnalysisOptions options = study.options();
        for (Option option : Option.values()) {
            options = option.affectsReading() ? options.with(option, null) : options;
        }
        return options.overriddenBy(AnalysisOptions.fromJson(database.call(() -> database.list(
                        "select options from earlier_map where study_id = ? and number = ?",
                        row -> row.getString(1),
                        study.id,
                        mapNumber))
                .get(0)));
    }

    private Revision start(StudyPeriod period, Basis basis, AnalysisOptions options) {
        StudyInput base = table(period.studyId, basis.mapNumber(), options).stream()
                .filter(input -> Objects.equals(input.period(), basis.tableLabel()))
                .findAny()
                .orElse(null);
        if (base == null) {
            return skipped(period, basis, options);
        }
        return basis.inTable() ? Revision.of(base, period.label) : Revision.following(base, period.label);
    }

    /** A period of the table that {@code analyze} skips, and that the study has from when it was watched. */
    private Revision skipped(StudyPeriod period, Basis basis, AnalysisOptions options) {
        Study study = database.call(() -> Study.findById(period.studyId));
        String label = Objects.toString(basis.tableLabel(), "");
        SeriesTable table =
                basis.mapNumber() == 0 && options.definesSameCounts(study.options()) ? seriesTables.of(study) : null;
        if (table == null || !table.labels().contains(label)) {
            throw InputException.usage(
                    "these options give other periods than the study has", "Upload the table as a new study");
        }
        List<StudyInput> analysed = table(study.id, 0, options);
        Revision revision = Revision.following(analysed.get(analysed.size() - 1), period.label);
        Counts values = table.at("", label).counts();
        for (int area = 0; area < values.size(); area++) {
            revision.set(
                    area,
                    basis.inTable() ? values.cases(area) : Double.NaN,
                    values.hiddenWidth(area),
                    table.exposure() == Exposure.POPULATION ? Double.NaN : values.exposure(area),
                    Map.of());
        }
        return revision;
    }

    private List<StudyInput> table(UUID study, int mapNumber, AnalysisOptions options) {
        // Not the cache's own loading: a load waits for a connection, and those who wait for it may hold them all.
        Reading key = new Reading(study, mapNumber, options.forReading());
        List<StudyInput> periods = read.getIfPresent(key);
        if (periods == null) {
            periods = StudyReader.readStored(Upload.inputFiles(files.load(study, mapNumber)), options);
            read.put(key, periods);
        }
        return periods;
    }
}
