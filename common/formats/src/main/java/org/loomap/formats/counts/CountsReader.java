package org.loomap.formats.counts;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Findings;
import org.loomap.formats.InputException;
import org.loomap.formats.InputFile;
import org.loomap.formats.InputFiles;
import org.loomap.formats.Json;
import org.loomap.formats.Limit;
import org.loomap.formats.Option;
import org.loomap.formats.Subcommand;
import org.loomap.formats.Text;
import org.loomap.formats.boundary.Boundaries;
import org.loomap.formats.column.Columns;
import org.loomap.formats.column.KnownMarks;
import org.loomap.formats.counts.entry.Origin;
import org.loomap.formats.counts.population.AreasWithoutCases;
import org.loomap.formats.counts.population.PopulationTable;
import org.loomap.formats.counts.population.Populations;
import org.loomap.formats.counts.population.ReferenceRates;
import org.loomap.formats.decode.Archive;
import org.loomap.formats.layout.Draft;
import org.loomap.formats.layout.Layout;
import org.loomap.formats.layout.PlaceColumns;
import org.loomap.formats.layout.Setting;
import org.loomap.formats.map.MapFiles;
import org.loomap.formats.map.TableAreas;
import org.loomap.formats.map.Unplaced;
import org.loomap.formats.place.Places;
import org.loomap.formats.reshape.CaseCounter;
import org.loomap.formats.reshape.CaseLedger;
import org.loomap.formats.reshape.Reshaping;
import org.loomap.formats.reshape.RowScreen;
import org.loomap.formats.reshape.ZeroCells;
import org.loomap.formats.table.SatScan;
import org.loomap.formats.table.Table;
import org.loomap.formats.table.TableReader;

/**
 * Reads a study's files in stages: files, reshaping, columns, rows, the map, and last the counts of each series and
 * period. Every command that takes a table starts here. docs/inputs.md has the rules.
 */
public final class CountsReader {
    /** How strictly the labels of periods are taken. */
    public enum Labels {
        /** Spellings of one period are one period, and their order must be certain. */
        MERGED,
        /** Each label is a period of its own, and their order must be certain. */
        AS_SPELT,
        /** The same in whatever order is likeliest, for files whose periods a server has put in order already. */
        ACCEPTED_BEFORE
    }

    private final InputFiles files;
    private final Findings findings;
    private final Subcommand command;
    private final CaseLedger ledger;
    private final Places places;
    private final MapFiles mapFiles;
    private final boolean keepsUnplaced;
    private AnalysisOptions options;
    private @Nullable PopulationTable people;
    private @Nullable Set<String> populationIds;
    private boolean tableIsMap;
    private boolean hasFixedLayout;

    private CountsReader(InputFiles files, AnalysisOptions options, Subcommand command, Findings findings) {
        this.command = command;
        this.files = files;
        this.options = options;
        this.findings = findings;
        if (files.locations() != null && !Option.COORDINATES.isTakenBy(command)) {
            throw InputException.usage(
                    Text.label(command) + " takes no locations", "Give neighbours or boundaries, or use detect");
        }
        ledger = new CaseLedger(findings);
        keepsUnplaced = Unplaced.areCounted(options, command);
        places = new Places(files.locations(), files.populationFile() != null, keepsUnplaced, options, findings);
        mapFiles = new MapFiles(files.neighbours(), files.boundaries(), places, options, findings);
    }

    public static CountsTable read(InputFiles files, AnalysisOptions options, Subcommand command, Findings findings) {
        return read(files, options, command, findings, null, Labels.MERGED);
    }

    /**
     * Problems go to the findings, so that the caller can add its own before it refuses. If reading cannot go on, all
     * that were found are thrown.
     *
     * @param command says whether sizes and ids are needed
     * @param knownColumn the header of a column that marks known outbreaks, if the caller wants them
     */
    public static CountsTable read(
            InputFiles files,
            AnalysisOptions options,
            Subcommand command,
            Findings findings,
            @Nullable String knownColumn,
            Labels labels) {
        CountsTable counts =
                findings.attempt(() -> new CountsReader(files, options, command, findings).counts(knownColumn, labels));
        if (counts == null) {
            throw findings.refusal();
        }
        return counts;
    }

    /** Works out the table's layout, into a draft; null if the table cannot be read at all. */
    public static @Nullable Draft layout(
            InputFiles files, Draft draft, Subcommand command, Map<String, ?> roles, Findings earlier) {
        Findings findings = earlier.again();
        return findings.attempt(() -> {
            CountsReader reader = new CountsReader(files, draft.given, command, findings);
            Table table = reader.table();
            return reader.hasFixedLayout ? draft : Layout.draft(table, reader.setting(roles, false), draft);
        });
    }

    private Setting setting(Map<String, ?> roles, boolean read) {
        return new Setting(knownIds(), !mapFiles.looseIds().isEmpty(), people != null, command, roles, read);
    }

    private CountsTable counts(@Nullable String knownColumn, Labels labels) {
        Table given = table();
        AnalysisOptions asked = options;
        Reshaping shaped = new Reshaping(
                given,
                options,
                new Reshaping.Context(
                        mapFiles::looseIds,
                        this::knownIds,
                        people == null ? null : people.asGiven(),
                        files.referenceRates() != null,
                        tableIsMap,
                        knownColumn,
                        command,
                        people != null || mapFiles.isGiven(),
                        files.keptFrom020(),
                        places,
                        list -> PlaceColumns.ofLineList(list, asked, setting(Map.of(), false))),
                ledger,
                findings);
        options = shaped.options();
        Columns columns = shaped.columns();
        RowScreen screen = new RowScreen(shaped, this::knownIds, files.keptFrom020(), keepsUnplaced, ledger, findings);
        Table rows = people != null
                        && columns.id != Columns.NONE
                        && mapFiles.isAbsent(columns)
                        && (keepsUnplaced || (options.isOn(Option.SKIP_UNMATCHED) && !files.keptFrom020()))
                ? withoutUnknownIds(screen.table(), people, columns)
                : screen.table();
        TableAreas areas = new TableAreas(rows, columns, screen.namesInIds(), keepsUnplaced, findings);
        if (areas.ids().isEmpty()) {
            throw InputException.of(
                    rows.file(), 0, "it has no usable rows", "Give a header and then a row for each area");
        }
        if (people != null && options.absentIsZero() && mapFiles.isAbsent(columns)) {
            int ids = people.requireIds(areas.ids(), columns);
            new AreasWithoutCases(people, ids, areas.ids(), shaped.areasLeftOut(), files.keptFrom020())
                    .doubted(CaseCounter.of(columns, options).in(rows), findings)
                    .forEach(areas::addWithoutRows);
        }
        MapFiles.Placed placed = mapFiles.place(rows, columns, areas, shaped.idsLeftOut());
        Limit.AREAS.require(rows.file(), placed.map().ids().size());
        int[] areaOfRow = areas.ofRows(placed.position());
        new UnmatchedRows(screen.table(), columns, options, ledger, findings)
                .account(
                        areaOfRow,
                        placed.map().ids().size(),
                        keepsUnplaced,
                        people != null && mapFiles.isAbsent(columns)
                                ? "population in " + people.table.file()
                                : "area on the map");
        Table table =
                ZeroCells.filled(screen.table().where(row -> areaOfRow[row] >= 0), columns.observed, options, ledger);
        Origin origin = new Origin(table, columns, options, placed.map().ids(), shaped.present(), ledger, findings);
        BitSet marked = knownColumn == null
                ? new BitSet()
                : KnownMarks.read(table, KnownMarks.column(table, knownColumn), findings);
        CountsTable counts = new Tabulation(origin, placed, people, rates(columns), labels)
                .counts(
                        table.size() == rows.size()
                                ? areaOfRow
                                : Arrays.stream(areaOfRow)
                                        .filter(area -> area >= 0)
                                        .toArray(),
                        marked,
                        shaped);
        if (!findings.hasProblems() && !hasFixedLayout) {
            Setting read = setting(Json.object(findings.understood().get("roles")), true);
            Layout.draft(given, read, new Draft(asked, Map.of())).warnings().forEach(findings::warn);
        }
        return counts;
    }

    private Table table() {
        InputFile file = Archive.gunzipped(files.table());
        InputFile population = files.populationFile();
        if (population != null && SatScan.isPopulationFile(population, options)) {
            hasFixedLayout = true;
            Table table = SatScan.read(file, population, options, findings);
            options = options.has(Option.STRATA) ? options : options.with(Option.STRATA, SatScan.strata(table));
            return table;
        }
        if (population == null
                && command.learnsFromHistory()
                && SatScan.isCaseFile(file, files.locations() != null, options)) {
            hasFixedLayout = true;
            String period = Objects.requireNonNullElse(options.text(Option.PERIOD), "date");
            options = options.with(Option.PERIOD, period).with(Option.ZERO, List.of("absent"));
            return SatScan.readCases(file, period, options, findings);
        }
        people = population == null ? null : new PopulationTable(population, options, findings);
        tableIsMap = Boundaries.areIn(file);
        if (!tableIsMap) {
            return TableReader.read(file, options, findings);
        }
        Boundaries map = Boundaries.read(file, options, findings);
        mapFiles.drawWithIfNeeded(map);
        return map.attributes();
    }

    private Set<String> knownIds() {
        if (people == null || !mapFiles.looseIds().isEmpty()) {
            return mapFiles.looseIds();
        }
        if (populationIds == null) {
            populationIds = people.looseIds();
        }
        return populationIds;
    }

    private @Nullable ReferenceRates rates(Columns columns) {
        InputFile file = files.referenceRates();
        return file == null || !columns.fromPopulation
                ? null
                : findings.attempt(() -> new ReferenceRates(file, options, findings));
    }

    /** Without a map, the population file says which areas there are. */
    private Table withoutUnknownIds(Table rows, PopulationTable people, Columns columns) {
        List<String> ids = rows.coded(columns.id).values();
        int column = people.idColumn(ids, columns.title(columns.id));
        if (column == Columns.NONE) {
            return rows; // They may yet be joined by their names.
        }
        Set<String> known = Arrays.stream(
                        Populations.areasOf(people.table.coded(column).values(), ids))
                .filter(area -> area >= 0)
                .mapToObj(ids::get)
                .collect(Collectors.toSet());
        return rows.with(columns.id, rows.coded(columns.id).map(id -> known.contains(id) ? id : ""));
    }
}
