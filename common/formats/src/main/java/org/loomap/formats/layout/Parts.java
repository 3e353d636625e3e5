package org.loomap.formats.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Option;
import org.loomap.formats.Spelling;
import org.loomap.formats.Text;
import org.loomap.formats.column.Heading;
import org.loomap.formats.column.TotalLabels;
import org.loomap.formats.layout.Draft.Need;
import org.loomap.formats.period.Timeline;
import org.loomap.formats.reshape.Condition;
import org.loomap.formats.table.Column;
import org.loomap.formats.table.Groups;

/** Decides what becomes of the columns that split an area's cases, so that every case is counted once. */
final class Parts {
    private static final int MOST_LEVELS = 8;

    private final Frame frame;
    private final Rows rows;
    private final Setting setting;
    private final Draft draft;
    private final Profile counts;
    private final List<Profile> named;

    /** The named columns are those that options give a role already. */
    Parts(Frame frame, Profile counts, List<Profile> named) {
        this.frame = frame;
        this.counts = counts;
        this.named = named;
        rows = frame.rows;
        setting = frame.setting;
        draft = frame.draft;
    }

    /** The further columns tell rows apart, or sort those of a list, which is summed. */
    void split(@Nullable Profile size, List<Profile> further, boolean sums) {
        List<Profile> all = Rows.plus(named, further);
        Rows.plus(frame.labels(), further).forEach(column -> keepOneLevel(column, further.contains(column)));
        Rows.minus(all, rows.named(frame.options.text(Option.BY))).stream()
                .filter(column -> !column.dated && (column.whole || !column.numeric))
                .forEach(column -> settleTotals(column, all));
        if (!sums) {
            all.forEach(column -> Labels.dropInnerAges(frame, column));
        }
        if (!frame.place.isEmpty()) {
            dropTotalAreas(all, size != null || setting.hasSizes());
        }
        List<Profile> summed = further.stream()
                .filter(column -> (!sums || column.is(Heading.MEASURE)) && addsUp(column, all, size))
                .toList();
        // People who stand in the rows of every cause are no strata of it. The reader adds such rows up beside others.
        List<Profile> strata = summed.stream()
                .filter(column -> size == null
                        || !Rows.determine(Rows.minus(Rows.plus(frame.placeAndTime(), all), List.of(column)), size))
                .toList();
        for (Profile column :
                sums ? List.<Profile>of() : strata.isEmpty() && !frame.options.has(Option.STRATA) ? summed : strata) {
            draft.add(Option.STRATA, List.of(column.title), "the values of " + column.quoted() + " are added up");
        }
    }

    /** Where each value of a column has all the cases, as districts and regions do, keeps the one with the most rows. */
    private void keepOneLevel(Profile column, boolean inKey) {
        if ((column.numeric && !column.is(Heading.LEVEL))
                || column.sample.values().size() > MOST_LEVELS
                || !column.varies()) {
            return;
        }
        Column cells = rows.cells(column);
        int[] sizes = Rows.sizes(cells);
        int finest = IntStream.range(0, sizes.length)
                .reduce((a, b) -> sizes[b] > sizes[a] ? b : a)
                .orElse(0);
        boolean ofPlaces = !frame.place.isEmpty()
                && !inKey
                && Rows.sampled(Rows.plus(frame.place, List.of(column)), column.sample.size())
                                .count()
                        == frame.place.get(0).sample.values().size();
        Totals totals = new Totals(
                cells,
                rows.groups(ofPlaces || column.is(Heading.LEVEL) ? frame.time : frame.placeAndTime()),
                rows.numbers(counts));
        for (int other = 0; other < sizes.length; other++) {
            boolean coarser = 2 * sizes[other] <= sizes[finest];
            boolean same = other != finest && totals.agree(other, finest) && (coarser || (!inKey && !ofPlaces));
            boolean alike = coarser
                    && column.is(Heading.LEVEL)
                    && totals.sums[other] > 0.9 * totals.sums[finest]
                    && totals.sums[other] < 1.2 * totals.sums[finest];
            // Under a parent's code the regions agree with their nation, but the districts are neither.
            boolean most = !ofPlaces || 2 * (sizes[finest] + sizes[other]) > rows.size();
            if ((same || alike) && most && !isLabelled(totals.labels.get(other))) {
                frame.where(
                        column,
                        Condition.keeping(column.title, totals.labels.get(finest)),
                        Text.quoted(totals.labels.get(other)) + " and " + Text.quoted(totals.labels.get(finest))
                                + " in " + column.quoted() + " count the same cases",
                        ofPlaces || !same ? Need.DOUBT : Need.FAULT);
                return;
            }
        }
    }

    /** Areas that are the sums of others. One that the map has is none, and where there are sizes the reader judges by them. */
    private void dropTotalAreas(List<Profile> parts, boolean sized) {
        if (sized && setting.read()) {
            return;
        }
        Profile column = frame.place.get(0);
        Totals totals = totals(column, parts);
        List<String> found = new ArrayList<>(totals.exact);
        String question = "Is " + Text.quoted(totals.labels.get(totals.largest())) + " the total of the other areas?";
        if (found.isEmpty()
                && !sized
                && totals.labels.size() > 4
                && totals.largestIsNearlyTheRest()
                && draft.choose(question, List.of(true, false), false)) {
            found.add(totals.labels.get(totals.largest()));
        }
        found.removeIf(id -> setting.hasMap() && setting.knownIds().contains(Spelling.loose(id)));
        if (!found.isEmpty()) {
            frame.where(
                    column,
                    Condition.without(column.title, found),
                    "in " + column.quoted() + " the rows of " + Text.some(found) + " are totals of other areas",
                    totals.exact.size() > 1 || totals.ofAll != null ? Need.FAULT : Need.DOUBT);
        }
    }

    /** A total that is there throughout is kept in place of its parts, which may overlap or lack the unknown. */
    private void settleTotals(Profile column, List<Profile> parts) {
        Totals totals = totals(column, parts);
        if (totals.labels.size() < 2) {
            return;
        }
        String top = totals.labels.get(totals.largest());
        boolean sure = top.equals(totals.ofAll) || isLabelled(top);
        boolean whole = sure
                || (totals.largestIsNearlyTheRest()
                        && draft.choose(
                                "Is " + Text.quoted(top) + " in " + column.quoted() + " the total of the others?",
                                List.of(true, false),
                                top.isEmpty()));
        Set<String> found = new LinkedHashSet<>(totals.exact);
        if (whole) {
            found.add(top);
        }
        boolean chosen = named.contains(column);
        // The reader skips the strata that it knows by name.
        boolean skipped = found.stream().allMatch(TotalLabels::isTotalStratum)
                && (chosen || (!draft.given.isOn(Option.LINE_LIST) && draft.given.has(Option.STRATA)));
        if (found.isEmpty() || skipped) {
            return;
        }
        IntPredicate isTop = rows.cells(column).where(top::equals);
        boolean keeps = whole
                && !chosen
                && (2 * totals.sums[totals.largest()]
                                >= Arrays.stream(totals.sums).sum()
                        || rows.groupsAmong(isTop, frame.placeAndTime())
                                >= rows.groupsAmong(isTop.negate(), frame.placeAndTime()));
        frame.where(
                column,
                keeps ? Condition.keeping(column.title, top) : Condition.without(column.title, found),
                Text.some(found.stream().map(Text::quoted).toList()) + " in " + column.quoted()
                        + " holds the total of other rows",
                sure ? Need.FAULT : Need.DOUBT);
    }

    /** Whether the rows that differ in this column are to be added up. If not, an option says what else. */
    private boolean addsUp(Profile column, List<Profile> parts, @Nullable Profile size) {
        List<String> levels = rows.cells(column).values();
        if (levels.size() < 2) {
            return false;
        }
        if (column.dated && !frame.time.isEmpty() && !column.holdsYears()) {
            return addsUpReports(column, parts);
        }
        if (column.holdsGroups()
                || (size != null
                        && !Rows.determine(
                                Rows.minus(Rows.plus(frame.placeAndTime(), parts), List.of(column)), size))) {
            return true;
        }
        double[] cases = rows.numbers(counts);
        Set<String> fractional = new HashSet<>();
        IntStream.range(0, cases.length)
                .filter(row -> cases[row] % 1 > 0)
                .forEach(row -> fractional.add(rows.cells(column).get(row)));
        List<String> whole = levels.stream()
                .filter(level -> !fractional.contains(level))
                .sorted(Comparator.comparingInt(level -> -likeCases(level)))
                .toList();
        Totals totals = new Totals(rows.cells(column), rows.groups(List.of()), cases);
        boolean measures = column.is(Heading.MEASURE)
                || whole.size() < levels.size()
                || (levels.size() <= MOST_LEVELS
                        && levels.stream()
                                        .map(Parts::likeCases)
                                        .filter(rank -> rank != 0)
                                        .distinct()
                                        .count()
                                > 1);
        boolean otherPlaces = column.is(Heading.PLACE)
                && !frame.place.isEmpty()
                && levels.size() < rows.cells(frame.place.get(0)).values().size();
        // Deaths beside cases, or cases beside people, under labels that say nothing.
        boolean lopsided = levels.size() <= 3
                && totals.sums[totals.largest()]
                        > 0.9 * Arrays.stream(totals.sums).sum();
        List<AnalysisOptions> ways = new ArrayList<>();
        whole.stream()
                .limit(
                        measures || otherPlaces || lopsided
                                ? MOST_LEVELS
                                : setting.takes(Option.BY, draft.options()) ? 0 : 1)
                .forEach(level -> ways.add(AnalysisOptions.NONE.with(
                        Option.WHERE, Condition.keeping(column.title, level).text())));
        if (!measures && !otherPlaces) {
            ways.add(0, AnalysisOptions.NONE);
            if (setting.takes(Option.BY, draft.options())) {
                ways.add(column.is(Heading.DISEASE) ? 0 : 1, AnalysisOptions.NONE.with(Option.BY, column.title));
            }
        }
        if (otherPlaces && !measures) {
            ways.add(AnalysisOptions.NONE);
        }
        if (ways.isEmpty()) {
            return true;
        }
        boolean clear = measures
                ? whole.size() == 1 || likeCases(whole.get(0)) > Math.max(0, likeCases(whole.get(1)))
                : !otherPlaces
                        && !lopsided
                        && (draft.given.has(Option.PERIOD) || !(column.dated || column.is(Heading.YEAR, Heading.PART)));
        AnalysisOptions way = draft.choose(
                "What is to be done with " + column.quoted() + " (" + Text.first(4, levels) + ")?", ways, clear);
        if (way.has(Option.BY)) {
            draft.add(Option.BY, column.title, column.quoted() + " names separate series", Need.DOUBT);
        } else if (way.has(Option.WHERE)) {
            frame.where(
                    column,
                    Condition.all(way).get(0),
                    "the values of " + column.quoted() + " cannot be added up",
                    measures ? Need.DOUBT : Need.PLAIN);
        }
        return way.equals(AnalysisOptions.NONE);
    }

    /** A second date says when cases were reported, or which edition of the whole table a row is from. */
    private boolean addsUpReports(Profile column, List<Profile> parts) {
        Timeline dates = Objects.requireNonNull(Times.timeline(rows, List.of(column), draft.given));
        String last = dates.inOrder().get(dates.inOrder().size() - 1);
        List<Profile> others = Rows.minus(Rows.plus(frame.placeAndTime(), parts), List.of(column));
        boolean editions = rows.groupsAmong(rows.cells(column).where(last::equals), others)
                == rows.groups(others).count();
        if (draft.choose(
                "Does each date in " + column.quoted() + " repeat the earlier counts?",
                List.of(editions, !editions),
                true)) {
            frame.where(
                    column,
                    Condition.keeping(column.title, last),
                    "each date in " + column.quoted() + " has all the counts anew",
                    Need.DOUBT);
            return false;
        }
        if (setting.takes(Option.REPORTED, draft.options())) {
            draft.add(Option.REPORTED, column.title, column.quoted() + " says when they were reported", Need.DOUBT);
            return false;
        }
        return true;
    }

    private Totals totals(Profile column, List<Profile> parts) {
        Groups cells = rows.groups(Rows.minus(Rows.plus(frame.placeAndTime(), parts), List.of(column)));
        return new Totals(rows.cells(column), cells, rows.numbers(counts)).searched();
    }

    private static boolean isLabelled(String label) {
        return TotalLabels.isTotalStratum(label) || (Heading.of(label).contains(Heading.ALL) && !label.equals("ALL"));
    }

    private static int likeCases(String label) {
        Set<Heading> hints = Heading.of(label);
        if (hints.contains(Heading.RATE) || hints.contains(Heading.SIZE)) {
            return -1;
        }
        return hints.contains(Heading.CASES)
                ? (hints.contains(Heading.RUNNING) ? 3 : 4)
                : hints.contains(Heading.OUTCOMES) ? 1 : hints.contains(Heading.NUMBER) ? 2 : 0;
    }
}
