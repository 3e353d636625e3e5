package org.loomap.formats.place;

import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Findings;
import org.loomap.formats.InputException;
import org.loomap.formats.InputFile;
import org.loomap.formats.Option;
import org.loomap.formats.Text;
import org.loomap.formats.decode.Archive;
import org.loomap.formats.decode.Content;
import org.loomap.formats.decode.Delimited;
import org.loomap.formats.decode.PackedCells;
import org.loomap.formats.decode.TextFile;
import org.loomap.formats.table.ColumnRole;
import org.loomap.formats.table.Table;
import org.loomap.formats.table.TableReader;

/** A file of locations: a table with a header, or lines of an id, a latitude and a longitude, as SaTScan has them. */
record LocationFile(Table table, int id, int latitude, int longitude) {
    private static final List<String> COLUMNS = List.of("id", "latitude", "longitude");

    static LocationFile read(InputFile given, AnalysisOptions options, Findings findings) {
        InputFile file = Archive.gunzipped(given);
        if (Content.of(file) == Content.TEXT) {
            TextFile text = TextFile.of(file, options, findings).withinLineLimits();
            for (char delimiter : new char[] {'\t', ';', ',', Delimited.SPACES}) {
                PackedCells first = Delimited.sample(text, delimiter, 1);
                if (first.size() > 0
                        && first.width(0) >= COLUMNS.size()
                        && isAngle(first.get(0, 1))
                        && isAngle(first.get(0, 2))) {
                    findings.note(file.name() + " has no header, and was read as an id, a latitude and a longitude.");
                    return new LocationFile(Table.typed(COLUMNS, Delimited.read(text, delimiter)), 0, 1, 2);
                }
            }
        }
        Table table = TableReader.read(file, options.with(Option.SHEET, null), findings);
        int latitude = column(table, Degrees.LATITUDE);
        int longitude = column(table, Degrees.LONGITUDE);
        List<Integer> taken = List.of(latitude, longitude);
        List<Integer> named = options.has(Option.ID) ? table.find(options.textOrDefault(Option.ID)) : List.of();
        int id = IntStream.concat(
                        Stream.concat(named.stream(), ColumnRole.ID.all(table, taken).stream())
                                .mapToInt(column -> column),
                        IntStream.range(0, table.header().size()))
                .filter(column -> !taken.contains(column))
                .boxed()
                // Of those that tell most rows apart, the first.
                .max(Comparator.comparingInt(column -> named.contains(column)
                        ? table.size() + 1
                        : table.coded(column).values().size()))
                .orElse(-1);
        if (id < 0 || latitude < 0 || longitude < 0) {
            throw InputException.of(
                    table.file(),
                    0,
                    "it needs an id, a latitude and a longitude, but its columns are " + Text.first(30, table.header()),
                    "Head them id, latitude and longitude");
        }
        return new LocationFile(table, id, latitude, longitude);
    }

    private static boolean isAngle(String cell) {
        return !Double.isNaN(Degrees.parse(cell, "N", "S")) || !Double.isNaN(Degrees.parse(cell, "E", "W"));
    }

    /** The longest such header, so 'latitude' before 'y'; -1 if there is none. */
    private static int column(Table table, Pattern role) {
        int best = -1;
        for (int column = 0; column < table.header().size(); column++) {
            String title = table.header().get(column);
            if (Degrees.isHeaded(role, title)
                    && (best < 0 || title.length() > table.header().get(best).length())) {
                best = column;
            }
        }
        return best;
    }
}
