package org.loomap.formats.layout;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.InputException;
import org.loomap.formats.Option;
import org.loomap.formats.Text;
import org.loomap.formats.column.Columns;
import org.loomap.formats.column.Heading;
import org.loomap.formats.column.IdForms;
import org.loomap.formats.table.ColumnRole;
import org.loomap.formats.table.Table;

/** Finds the column that says where. */
public final class PlaceColumns {
    private PlaceColumns() {}

    /** For a line list: the column that the other files know or a heading names, else {@link Columns#NONE}. */
    public static int ofLineList(Table table, AnalysisOptions options, Setting setting) {
        Rows rows = new Rows(table, options);
        List<Profile> best = best(Frame.unnamed(rows, options), setting).stream()
                .filter(column -> column.is(Heading.PLACE)
                        || (known(column, setting) > 0 && !(column.unique && column.numeric && !column.holdsCodes())))
                .toList();
        if (best.size() > 1 && known(best.get(0), setting) == 0) {
            throw InputException.of(
                    table.file(),
                    0,
                    "it is unclear which of "
                            + Text.some(best.stream().map(Profile::quoted).toList()) + " says where a case is",
                    "Name that column with --id");
        }
        return best.isEmpty() ? Columns.NONE : best.get(0).column;
    }

    /** The columns that the other files know, or failing that a heading names as places, the finest first. */
    static List<Profile> best(List<Profile> columns, Setting setting) {
        List<Profile> possible = columns.stream()
                .filter(column -> mayBe(column) && (!column.dated || known(column, setting) > 0))
                .sorted(Comparator.comparing(column -> !setting.chose(Option.ID, column)))
                .toList();
        // Case numbers, ages and counts match any areas that are numbered from 1.
        List<Profile> known = possible.stream()
                .filter(column -> known(column, setting) > 0)
                .filter(column -> !column.numeric || column.holdsCodes() || isHeaded(column))
                .filter(column -> !column.serial || known(column, setting) == column.values.size())
                .sorted(Comparator.comparingLong((Profile column) -> -known(column, setting))
                        .thenComparing(column -> column.unique && !column.is(Heading.PLACE)))
                .toList();
        return !known.isEmpty()
                ? known
                : possible.stream()
                        .filter(column -> isHeaded(column) && !column.dated && !column.is(Heading.LEVEL))
                        .filter(column -> !isSize(column))
                        .sorted(Comparator.comparingInt(column -> -column.values.size()))
                        .toList();
    }

    /** Among columns that nothing names, those that could be places: the known first, and then the finest. */
    static List<Profile> possible(List<Profile> columns, Setting setting) {
        List<Profile> possible = columns.stream()
                .filter(column -> mayBe(column) && !column.dated && column.varies())
                .filter(column -> !column.is(Heading.DISEASE, Heading.MEASURE, Heading.LEVEL))
                .sorted(Comparator.comparing((Profile column) -> column.numeric && !column.holdsCodes())
                        .thenComparingInt(column -> -column.values.size()))
                .toList();
        List<Profile> known =
                possible.stream().filter(column -> known(column, setting) > 0).toList();
        return known.isEmpty() ? possible : known;
    }

    /** The columns whose values each lie within one of a place's, as districts do in regions; the finest first. */
    static List<Profile> within(Profile place, List<Profile> columns, List<Profile> time, Setting setting) {
        return setting.read() || known(place, setting) > 0
                ? List.of()
                : possible(columns, setting).stream()
                        .filter(column -> !column.numeric || column.holdsCodes() || column.is(Heading.CODE))
                        .filter(column -> column.values.size() > (place.varies() ? place.values.size() : 3))
                        .filter(column -> Rows.determine(List.of(column), place))
                        .filter(column -> columns.stream().noneMatch(label -> namesPairs(column, place, label)))
                        .filter(column -> time.isEmpty()
                                || !time.stream().allMatch(when -> Rows.determine(List.of(column), when)))
                        .limit(1)
                        .toList();
    }

    /** As the id of a time series does: one for each place and sex. */
    private static boolean namesPairs(Profile column, Profile place, Profile label) {
        return (!label.numeric || label.holdsGroups())
                && 2 * label.values.size() <= column.values.size()
                && Rows.determine(List.of(place, label), column);
    }

    /** The columns that put some rows in another of the same areas, as where a case lives and where it was reported do. */
    static List<Profile> rivals(Profile place, List<Profile> columns, Setting setting) {
        Set<String> areas = Set.copyOf(place.values);
        return columns.stream()
                .filter(column -> !setting.read() && !place.unique && mayBe(column) && column.varies())
                .filter(column -> !column.numeric || column.holdsCodes() || isHeaded(column))
                .filter(column ->
                        2 * column.values.stream().filter(areas::contains).count()
                                > Math.max(areas.size(), column.values.size()))
                .filter(column -> Rows.sampled(List.of(place, column), place.sample.size())
                                .count()
                        > Math.max(
                                place.sample.values().size(),
                                column.sample.values().size()))
                .toList();
    }

    /** How many of its values the other files know; 0 if too few for it to be what they mean. */
    static long known(Profile column, Setting setting) {
        long known = IdForms.countKnown(column.values, setting.knownIds());
        return 2 * known > column.values.size() || (known >= 3 && !column.numeric) ? known : 0;
    }

    private static boolean mayBe(Profile column) {
        return !column.values.isEmpty()
                && (column.whole || !column.numeric)
                && !column.counts()
                && !column.holdsGroups()
                && !column.holdsParts()
                && !column.is(Heading.SIZE, Heading.RATE)
                && !ColumnRole.NEIGHBOURS.recognises(column.title);
    }

    /** 'Name' may be a person's. */
    private static boolean isHeaded(Profile column) {
        return column.is(Heading.PLACE)
                || (ColumnRole.ID.recognises(column.title)
                        && !Table.plain(column.title).equals("name"));
    }

    /** 'Area' may be in hectares. */
    private static boolean isSize(Profile column) {
        return column.numeric
                && !column.is(Heading.CODE)
                && !column.holdsCodes()
                && column.most() > 100.0 * column.values.size();
    }
}
