package org.loomap.formats.layout;

import java.util.Collections;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Option;
import org.loomap.formats.Spelling;
import org.loomap.formats.column.Heading;
import org.loomap.formats.column.IdForms;
import org.loomap.formats.reshape.Condition;
import org.loomap.formats.reshape.WideTable;
import org.loomap.formats.table.Table;

/** Recognises a table with a column for each period or each area. */
final class Spread {
    private static final int LEAST_COLUMNS = 3;
    /** In fewer, counts can be as regular as a numbering. */
    private static final int LEAST_ROWS = 8;

    private Spread() {}

    static void find(Table table, Setting setting, Draft draft) {
        AnalysisOptions given = draft.given;
        if (given.has(Option.WIDE)
                || given.isOn(Option.LINE_LIST)
                || (given.has(Option.OBSERVED)
                        && !table.find(given.textOrDefault(Option.OBSERVED)).isEmpty())) {
            return;
        }
        Rows rows = new Rows(table, given);
        List<Profile> counts = rows.where(column -> column.whole && !column.dated && !column.holdsParts());
        List<String> titles = counts.stream().map(column -> column.title).toList();
        long known = IdForms.countKnown(titles, setting.knownIds());
        boolean counted = counts.stream().anyMatch(column -> column.usual && column.counts());
        if (known > 1 && 2 * known >= Math.min(titles.size(), setting.knownIds().size())) {
            areas(table, rows, setting, draft);
        } else if (!counted && !periods(table, rows, titles, draft) && !given.has(Option.ID)) {
            List<Profile> anonymous = counts.stream()
                    .filter(column ->
                            !column.counts() && column.varies() && isArea(column, setting) && !column.holdsCodes())
                    .filter(column -> column.anonymous() || column.is(Heading.PLACE, Heading.GROUP))
                    .toList();
            List<Profile> labels =
                    rows.where(column -> column.numeric ? column.isIndex() && !column.serial : column.varies());
            List<Profile> time = rows.where(column -> column.dated || column.holdsParts());
            boolean placed = PlaceColumns.best(rows.columns, setting).stream()
                    .anyMatch(column -> !column.numeric || column.holdsCodes());
            boolean labelled = labels.stream()
                    .anyMatch(column -> !time.contains(column)
                            && !column.holdsGroups()
                            && column.values.size() > 3
                            && !column.mayHoldParts());
            if (anonymous.size() > (labelled ? LEAST_COLUMNS : 1)
                    && !placed
                    && (!time.isEmpty() || anonymous.size() > LEAST_COLUMNS)
                    && counts.stream().noneMatch(column -> column.is(Heading.CASES) && column.counts())
                    && (time.isEmpty()
                            ? !labelled
                            : rows.groups(Rows.plus(time, labels)).count() == rows.size())
                    && draft.choose(
                            "Is each column of numbers an area?",
                            List.of(!labelled, labelled),
                            !labelled && !time.isEmpty() && anonymous.size() >= LEAST_COLUMNS)) {
                areas(table, rows, setting, draft);
            }
        }
    }

    private static boolean periods(Table table, Rows rows, List<String> titles, Draft draft) {
        Map<String, Map<String, Integer>> sets = WideTable.periodColumns(table);
        List<String> stems = sets.keySet().stream()
                .filter(stem -> sets.getOrDefault(stem, Map.of()).size() > 1)
                .filter(stem -> Collections.disjoint(Heading.of(stem), Set.of(Heading.SIZE, Heading.RATE)))
                .sorted(Comparator.comparing(stem -> !stem.isEmpty() && !isCases(stem)))
                .toList();
        List<String> parts = titles.stream()
                .filter(title -> Profile.isPart(title) || title.matches("[0-5]?\\d"))
                .toList();
        if (stems.isEmpty() && parts.size() < LEAST_COLUMNS) {
            return false;
        }
        draft.add(Option.WIDE, "periods", "it has a column for each period");
        if (stems.isEmpty()) {
            rows.where(column -> column.holdsYears() && !draft.given.has(Option.PERIOD)).stream()
                    .findFirst()
                    .ifPresent(year -> draft.add(Option.PERIOD, year.title + ",period", ""));
            leaveOut(rows.columns.stream().filter(column -> !parts.contains(column.title)), "period", table, draft);
        } else if (sets.size() > 1
                && !draft.given.has(Option.OBSERVED)
                && !stems.get(0).isEmpty()) {
            boolean clear = stems.size() == 1 || (isCases(stems.get(0)) && !isCases(stems.get(1)));
            draft.add(Option.OBSERVED, draft.choose("Which columns hold the cases?", stems, clear), "");
        }
        return true;
    }

    private static void areas(Table table, Rows rows, Setting setting, Draft draft) {
        draft.add(Option.WIDE, "areas", "it has a column for each area");
        // Counts can be regular by chance, but what describes the rows does not stand among them.
        IntSummaryStatistics block = rows.where(column -> isArea(column, setting)).stream()
                .mapToInt(column -> column.column)
                .summaryStatistics();
        List<Profile> others = rows.where(column -> !isArea(column, setting)
                && !(column.whole && column.column > block.getMin() && column.column < block.getMax()));
        List<Profile> time = Times.choose(rows, others, List.of(), false, draft);
        List<Profile> dividing = others.stream()
                .filter(column -> !column.serial && !column.dated && (column.whole || !column.numeric))
                .toList();
        List<Profile> further =
                Key.find(rows, time, Rows.minus(dividing, time), 0).further();
        if (!draft.given.has(Option.PERIOD)) {
            time = Times.withUnnamedPart(time, further.isEmpty() && time.isEmpty() ? others : further, draft);
            if (!time.isEmpty()) {
                draft.add(Option.PERIOD, Times.title(time), "");
            }
        }
        for (Profile column : Rows.minus(further, time)) {
            if (spread(table, draft).contains(column.title)) {
                draft.add(Option.STRATA, List.of(column.title), "the values of " + column.quoted() + " are added up");
            }
        }
        leaveOut(
                others.stream()
                        .filter(column -> !column.whole
                                || column.dated
                                || !column.anonymous()
                                || column.holdsParts()
                                || column.unique
                                || column.values.size() >= LEAST_ROWS),
                "id",
                table,
                draft);
    }

    /** Any column of counts is one, unless it numbers or describes the rows. */
    private static boolean isArea(Profile column, Setting setting) {
        return column.whole
                && !column.dated
                && (setting.knownIds().contains(Spelling.loose(column.title))
                        || !(column.holdsParts()
                                || (column.serial && (column.column == 0 || column.sample.size() >= LEAST_ROWS))
                                || (column.is(Heading.GROUP) && column.isEven())
                                || (column.isIndex() && column.sample.size() >= LEAST_ROWS)));
    }

    /** The headers that {@code --wide} would take as labels. */
    private static Set<String> spread(Table table, Draft draft) {
        AnalysisOptions options = draft.options();
        return options.textOrDefault(Option.WIDE).equals("areas")
                ? WideTable.areaColumns(table, options).keySet()
                : WideTable.otherCounts(table, options).keySet();
    }

    /** Every column of numbers is spread, so those that hold no cases are left out again by their labels. */
    private static void leaveOut(Stream<Profile> columns, String made, Table table, Draft draft) {
        List<String> titles = columns.map(column -> column.title)
                .filter(spread(table, draft)::contains)
                .toList();
        if (!titles.isEmpty()) {
            String title = table.header().contains(made) ? made + "_" : made;
            draft.add(Option.WHERE, Condition.without(title, titles).text(), "");
        }
    }

    private static boolean isCases(String stem) {
        return Heading.of(stem).contains(Heading.CASES);
    }
}
