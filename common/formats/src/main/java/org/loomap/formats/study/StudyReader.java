package org.loomap.formats.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Findings;
import org.loomap.formats.InputException;
import org.loomap.formats.InputFile;
import org.loomap.formats.InputFiles;
import org.loomap.formats.Limit;
import org.loomap.formats.Option;
import org.loomap.formats.Text;
import org.loomap.formats.boundary.Boundaries;
import org.loomap.formats.decode.Archive;
import org.loomap.formats.table.SatScan;
import org.loomap.formats.table.Table;
import org.loomap.formats.table.TableReader;

/** Reads a study's files, or throws an {@link InputException} with every problem. docs/inputs.md has the rules. */
public final class StudyReader {
    private final InputFiles files;
    private final AnalysisOptions options;
    private final Findings findings = new Findings();

    private StudyReader(InputFiles files, AnalysisOptions options) {
        this.files = files;
        this.options = options;
    }

    /** One input for each period in order of time, all on the same map; a single one without a period column. */
    public static List<StudyInput> readPeriods(InputFiles files, AnalysisOptions options) {
        StudyReader reader = new StudyReader(files, options);
        List<StudyInput> periods = reader.findings.attempt(reader::periods);
        if (periods == null || reader.findings.hasProblems()) {
            throw reader.findings.refusal();
        }
        return periods;
    }

    /** Reads a study that has only one period. */
    public static StudyInput read(InputFiles files, AnalysisOptions options) {
        List<StudyInput> periods = readPeriods(files, options);
        if (periods.size() > 1) {
            throw InputException.of(
                    files.table().name(),
                    0,
                    "it has " + periods.size() + " periods where one is needed",
                    "Give the rows of one period");
        }
        return periods.get(0);
    }

    private List<StudyInput> periods() {
        options.requireTakenBy(Option.Command.ANALYZE);
        // With the largest map come the fewest draws, so this refuses only what no map allows.
        findings.attempt(() -> options.settings(Integer.MAX_VALUE));
        MapFiles mapFiles = new MapFiles(files.neighbours(), files.boundaries(), options, findings);
        Table table = table(mapFiles);
        AnalysisOptions effective = files.populationFile() == null || options.has(Option.STRATA)
                ? options
                : options.with(Option.STRATA, SatScan.strata(table));
        InputFile rateFile = files.referenceRates();
        ReferenceRates rates =
                rateFile == null ? null : findings.attempt(() -> new ReferenceRates(rateFile, effective, findings));
        Columns columns = new Columns(table, effective, rateFile != null, mapFiles::looseIds, findings);
        TableAreas areas = new TableAreas(table, columns, findings);
        if (areas.ids.isEmpty()) {
            throw InputException.of(
                    table.file(), 0, "it has no usable rows", "Give a header and then a row for each area");
        }
        TableValues values = new TableValues(table, columns, options, findings);
        MapFiles.Placed placed = mapFiles.place(table, columns, areas);
        List<String> ids = placed.map().ids();
        Limit.AREAS.require(table.file(), ids.size());
        Limit.AREA_PERIODS.require(table.file(), (long) ids.size() * areas.rowsOfPeriod.size());
        if (!findings.hasProblems()) {
            findings.attempt(() -> options.settings(ids.size()));
        }

        StudyInput.Reading reading = new StudyInput.Reading(
                placed.map(), options.forReading(), findings.notes(), findings.codedWarnings(), findings.understood());
        int[] inTable = Arrays.copyOf(placed.position(), areas.ids.size());
        List<StudyInput> periods = new ArrayList<>();
        for (Map.Entry<String, int[]> period : areas.rowsOfPeriod.entrySet()) {
            Findings own = new Findings();
            PeriodRows rows = new PeriodRows(
                    table, columns, values, ids, row -> inTable[areas.areaOfRow[row]], period.getValue(), own);
            List<String> absent = IntStream.of(inTable)
                    .filter(area -> !rows.has(area))
                    .mapToObj(ids::get)
                    .toList();
            if (!absent.isEmpty()) {
                own.warn(
                        "rows_absent",
                        "This period has no row for " + Text.count(absent.size(), "area") + ": " + Text.some(absent)
                                + ". Absent is not zero: each is treated as missing.");
            }
            StudyInput input = findings.attempt(
                    () -> rows.input(reading, columns.period == Columns.NONE ? null : period.getKey(), rates));
            if (input != null) {
                periods.add(input);
            }
        }
        return periods;
    }

    private Table table(MapFiles mapFiles) {
        InputFile file = Archive.gunzipped(files.table());
        InputFile population = files.populationFile();
        if (population != null) {
            return SatScan.read(file, population, options, findings);
        }
        if (!Boundaries.areIn(file)) {
            return TableReader.read(file, options, findings);
        }
        Boundaries map = Boundaries.read(file, options, findings);
        mapFiles.drawWithIfNeeded(map);
        return map.attributes();
    }
}
