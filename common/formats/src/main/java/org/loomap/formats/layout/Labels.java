package org.loomap.formats.layout;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.loomap.engine.counts.Span;
import org.loomap.formats.Text;
import org.loomap.formats.column.GroupValues;
import org.loomap.formats.column.Heading;
import org.loomap.formats.layout.Draft.Need;
import org.loomap.formats.reshape.Condition;

/** Asks about the values of a column that must not be added up, although no sum shows it. */
final class Labels {
    private Labels() {}

    /** Negative tests and discarded cases. The word may as well describe a case, as its HIV status does. */
    static void dropNonCases(Frame frame, Profile column) {
        List<String> levels = column.numeric || column.dated
                ? List.of()
                : frame.rows.cells(column).values();
        List<String> found = levels.stream()
                .filter(level -> Heading.of(level).contains(Heading.NO_CASE))
                .toList();
        drop(frame, column, found, "something other than cases");
    }

    /** In a list, a few areas that lie in two regions may be namesakes, or mistyped. A table's rows collide instead. */
    static void keepNamesakesApart(Frame frame, Profile region) {
        int areas = frame.rows.groups(frame.place).count();
        List<String> regions = frame.rows.cells(region).values();
        if (!region.is(Heading.PLACE) || regions.size() >= areas || frame.setting.read()) {
            return;
        }
        IntPredicate named = frame.rows.cells(region).where(cell -> !GroupValues.isUnknown(cell));
        int pairs = frame.rows.groupsAmong(named, Rows.plus(frame.place, List.of(region)));
        if (pairs > areas
                && 2 * pairs <= 3 * areas
                && frame.draft.choose(
                        "Do areas in different values of " + region.quoted() + " share a name?",
                        List.of(false, true),
                        false)) {
            frame.where(region, Condition.keeping(region.title, regions.get(0)), "", Need.PLAIN);
        }
    }

    /** Ages that other rows hold too, as 0-17 holds 0-4. */
    static void dropInnerAges(Frame frame, Profile column) {
        Map<String, Span> spans = new LinkedHashMap<>();
        for (String level : column.holdsGroups() && !column.numeric ? column.values : List.<String>of()) {
            Span span = Span.isInPartsOfAYear(level) ? null : Span.of(level);
            if (span != null && frame.rows.cells(column).values().contains(level)) {
                spans.put(level, span);
            }
        }
        List<String> inner = spans.entrySet().stream()
                .filter(one -> spans.values().stream().anyMatch(other -> holds(other, one.getValue())))
                .map(Map.Entry::getKey)
                .toList();
        drop(frame, column, inner, "counted in other rows too");
    }

    private static boolean holds(Span outer, Span inner) {
        return !outer.equals(inner) && outer.first() <= inner.first() && inner.last() <= outer.last();
    }

    private static void drop(Frame frame, Profile column, List<String> levels, String what) {
        String rows =
                "the rows of " + Text.some(levels.stream().map(Text::quoted).toList()) + " in " + column.quoted();
        if (!levels.isEmpty()
                && levels.size() < frame.rows.cells(column).values().size()
                && frame.draft.choose("Are " + rows + " " + what + "?", List.of(true, false), false)) {
            frame.where(column, Condition.without(column.title, levels), rows + " are " + what, Need.DOUBT);
        }
    }
}
