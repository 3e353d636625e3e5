package org.loomap.formats.layout;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.input.Interval;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Findings;
import org.loomap.formats.InputException;
import org.loomap.formats.Option;
import org.loomap.formats.Text;
import org.loomap.formats.column.TotalLabels;
import org.loomap.formats.layout.Draft.Need;
import org.loomap.formats.period.Timeline;
import org.loomap.formats.reshape.CaseLedger;
import org.loomap.formats.reshape.LineList;
import org.loomap.formats.reshape.PeriodColumn;
import org.loomap.formats.reshape.RowFilter;
import org.loomap.formats.reshape.WideTable;
import org.loomap.formats.table.Numbers;
import org.loomap.formats.table.Table;

/**
 * Works out a table's layout: its shape, its place and time, the further columns that tell its rows apart, its cases and
 * sizes, and its totals. What the options say is taken as given, and the rest is added to a {@link Draft}.
 */
public final class Layout {
    /** A column of numbers with more values than this is a measure, unless it holds codes. */
    private static final int MOST_NUMBERED_PARTS = 120;

    /** With fewer periods there is hardly a history. */
    private static final int LEAST_SERIES = 3;

    private final Rows rows;
    private final Setting setting;
    private final Draft draft;
    /** As given, with any that say how the table is spread. */
    private final AnalysisOptions options;
    /** The columns that no option names, and that have no role yet. */
    private List<Profile> free;

    /** The columns that numbered the rows before the table was spread. */
    private final List<Profile> numberings;

    private List<Profile> place;
    private List<Profile> time = List.of();

    private Layout(Table table, List<Profile> serial, AnalysisOptions options, Setting setting, Draft draft) {
        this.options = options;
        this.setting = setting;
        this.draft = draft;
        rows = new Rows(RowFilter.alsoAppliedTo(table, options), options);
        free = unnamed(rows, options);
        numberings = serial.stream()
                .flatMap(column -> rows.named(column.title).stream())
                .toList();
        place = rows.named(options.text(Option.ID));
    }

    /** Adds nothing where the table or the options are at fault in themselves, which the reader says. */
    public static Draft draft(Table given, Setting setting, Draft draft) {
        Findings unheard = new Findings();
        unheard.attempt(() -> {
            if (given.size() > 0 && !LineList.isSummed(given, draft.given)) {
                if (!setting.read()) {
                    Spread.find(given, setting, draft);
                }
                WideTable wide = WideTable.read(given, draft.options(), new CaseLedger(unheard), unheard);
                List<Profile> serial = wide.options().has(Option.WIDE)
                        ? new Rows(given, draft.given).where(column -> column.serial)
                        : List.of();
                new Layout(wide.table(), serial, wide.options(), setting, draft).workOut();
            }
            return draft;
        });
        draft.dropSpeltOut(setting.roles());
        return draft;
    }

    static List<Profile> unnamed(Rows rows, AnalysisOptions options) {
        return Rows.minus(
                rows.columns,
                options.columnsNamed().stream()
                        .flatMap(title -> rows.named(title).stream())
                        .toList());
    }

    private void workOut() {
        List<Profile> named = Rows.plus(
                options.list(Option.STRATA).stream()
                        .flatMap(title -> rows.named(title).stream())
                        .toList(),
                rows.named(options.text(Option.BY)));
        findPlaceAndTime();
        named = Rows.plus(named, dividing());
        dropUnplacedRows();
        Timeline timeline = Times.timeline(rows, time, options);
        boolean listed = options.isOn(Option.LINE_LIST);
        Key key = listed && !options.has(Option.OBSERVED)
                ? new Key(List.of(), false, false)
                : Key.find(
                        rows,
                        Rows.plus(Rows.plus(place, time), named),
                        keyCandidates(),
                        timeline == null ? 0 : timeline.gapCount());
        List<Profile> further = withoutPlaceAndTime(key);
        free = Rows.minus(free, key.tabulated() ? further : List.of());
        Measures measures = new Measures(
                free, place, time, Rows.plus(named, key.tabulated() ? further : List.of()), setting, draft);
        Profile counts = counts(measures, key);
        further = Rows.minus(further, counts == null ? List.of() : List.of(counts));
        boolean sums = listed
                || counts == null
                || (!setting.read() && !key.tabulated() && !(key.unique() && further.isEmpty()));
        if (counts == null && !listed && !mayListCases(key)) {
            return;
        }
        if (sums && !listed) {
            draft.add(Option.LINE_LIST, true, counts == null ? "each row is a case" : "each row is a group of cases");
        }
        describePlace();
        describeTime(sums || (time.size() == 1 && Times.hasClock(time.get(0))), timeline);
        if (counts != null) {
            Profile size = measures.size(counts);
            splitParts(counts, size, sums ? Rows.plus(further, labels()) : further, named, sums);
            describeZeros(counts, timeline, sums);
        }
        if (sums) {
            describeList();
        }
    }

    /** The further columns that options say tell rows apart. Points are proposed where nothing else says where. */
    private List<Profile> dividing() {
        List<Profile> points = Stream.of("lat", "lon|lng")
                .flatMap(stem -> free.stream()
                        .filter(column -> column.numeric
                                && !column.whole
                                && column.title.matches("(?i)(.*[ _.])?(" + stem + ").*"))
                        .limit(1))
                .toList();
        if (place.isEmpty()
                && points.size() == 2
                && setting.knownIds().isEmpty()
                && !setting.read()
                && setting.takes(Option.COORDINATES, options)) {
            draft.add(
                    Option.COORDINATES,
                    points.stream().map(column -> column.title).toList(),
                    "its places are points");
        }
        AnalysisOptions all = draft.options();
        return Stream.of(
                        all.list(Option.COORDINATES).stream(),
                        all.list(Option.WITHIN).stream(),
                        Stream.ofNullable(all.text(Option.REPORTED)))
                .flatMap(titles -> titles)
                .flatMap(title -> rows.named(title).stream())
                .toList();
    }

    /** A number for each row is the areas' only where nothing else says where or when. */
    private void findPlaceAndTime() {
        List<Profile> best = place.isEmpty() ? PlaceColumns.best(free, setting) : place;
        best = Rows.plus(Rows.minus(best, numberings), labels().isEmpty() || setting.hasMap() ? best : place);
        List<Profile> usual =
                rows.where(column -> setting.chose(Option.ID, column) && !column.dated && !column.holdsParts());
        best = place.isEmpty() && setting.read() && !usual.isEmpty() ? Rows.plus(usual, best) : best;
        List<Profile> first =
                best.stream().filter(column -> !column.serial).limit(1).toList();
        time = options.has(Option.PERIOD)
                ? Times.completed(rows.named(options.text(Option.PERIOD)), free)
                : Times.choose(rows, Rows.minus(free, first), first, setting.takes(Option.REPORTED, options), draft);
        if (place.isEmpty() && !best.isEmpty()) {
            Profile top = best.get(0);
            boolean counted = options.has(Option.OBSERVED)
                    || (setting.read() && !options.isOn(Option.LINE_LIST))
                    || free.stream().anyMatch(Profile::counts);
            boolean numbered = !top.serial
                    || (counted
                            && ((setting.hasMap() && setting.read())
                                    || PlaceColumns.known(top, setting) == top.values.size()))
                    || (counted
                            && !runsThroughTime(first)
                            && (first.isEmpty() || (setting.read() && (time.isEmpty() || setting.hasSizes()))));
            place = numbered ? List.of(top) : first;
            if (!place.isEmpty()) {
                List<Profile> finer = PlaceColumns.within(place.get(0), Rows.minus(free, numberings), time, setting);
                place = List.of(draft.choose("Which column holds the areas?", Rows.plus(finer, place), true));
            }
        }
        // Each area once, each with a date of its own, is a map.
        if (!options.has(Option.PERIOD)
                && !place.isEmpty()
                && place.get(0).unique
                && !options.isOn(Option.LINE_LIST)
                && setting.read()) {
            time = List.of();
        }
        free = Rows.minus(free, Rows.plus(place, time));
    }

    /** Whether the rows are those of one place or a few, period after period. */
    private boolean runsThroughTime(List<Profile> somewhere) {
        Timeline timeline = Times.timeline(rows, time, options);
        return !time.isEmpty()
                && (timeline == null
                        || timeline.gapCount() <= timeline.inOrder().size() / 4)
                && Key.find(rows, Rows.plus(somewhere, time), Rows.minus(keyCandidates(), time), 0)
                        .tabulated();
    }

    /** The reader skips these, or asks what to do with them. */
    private void dropUnplacedRows() {
        for (Profile column : Rows.plus(place, time)) {
            Set<String> coarser =
                    column.dated ? PeriodColumn.totalsAmong(rows.cells(column).values()) : Set.of();
            rows.keep(column, cell -> !cell.isEmpty() && !TotalLabels.isTotal(cell) && !coarser.contains(cell));
        }
        rows.where(column -> column.column == 0 && Table.plain(column.title).equals("notes"))
                .forEach(notes -> rows.keep(notes, cell -> !TotalLabels.isTotal(cell)));
    }

    /** The columns of text that sort the rows into groups. */
    private List<Profile> labels() {
        return free.stream()
                .filter(column -> !column.numeric && !column.dated && column.varies() && !column.unique)
                .filter(column -> column.sample.values().size() <= MOST_NUMBERED_PARTS)
                .toList();
    }

    /** Text before numbers, and few values before many. */
    private List<Profile> keyCandidates() {
        boolean unplaced = place.isEmpty() && !options.has(Option.ID);
        return free.stream()
                .filter(column -> !column.serial && !column.counts() && (column.varies() || !column.numeric))
                .filter(column ->
                        !column.unique || (unplaced && time.isEmpty() && (!column.numeric || column.holdsCodes())))
                .filter(column -> !column.numeric
                        || (column.whole
                                && !column.is(Heading.SIZE, Heading.RATE, Heading.TRIALS)
                                && (column.holdsCodes() || column.values.size() <= MOST_NUMBERED_PARTS)))
                .sorted(Comparator.comparing((Profile column) -> numberings.contains(column))
                        .thenComparing(
                                column -> column.numeric && !column.dated && !column.holdsParts() && column.anonymous())
                        .thenComparing(column -> column.numeric && !column.isIndex())
                        .thenComparing(column -> !column.varies())
                        .thenComparingInt(column -> column.values.size()))
                .toList();
    }

    /** The rest of the key, once a place and a part of the year that no heading names have been found in it. */
    private List<Profile> withoutPlaceAndTime(Key key) {
        List<Profile> further = key.further();
        if (key.tabulated()
                && !options.has(Option.PERIOD)
                && (!place.isEmpty() || further.size() > 1 || !time.isEmpty())) {
            time = Times.withUnnamedPart(time, further, draft);
            further = Rows.minus(further, time);
        }
        if (place.isEmpty()
                && !draft.options().has(Option.COORDINATES)
                && !(setting.read() && options.has(Option.PERIOD))) {
            List<Profile> texts = free.stream()
                    .filter(column -> !column.unique
                            && (!column.numeric || column.holdsCodes() || PlaceColumns.known(column, setting) > 0))
                    .toList();
            List<Profile> possible = PlaceColumns.possible(key.tabulated() ? further : texts, setting);
            // A name and its code are one answer.
            List<Profile> ways = new ArrayList<>();
            possible.stream()
                    .filter(column -> ways.stream().noneMatch(way -> Rows.determine(List.of(way), column)))
                    .forEachOrdered(ways::add);
            if (!ways.isEmpty()) {
                place = List.of(draft.choose(
                        "Which column says where the cases were?",
                        ways,
                        ways.stream().skip(1).allMatch(other -> isMinor(other, ways.get(0)))));
            }
        }
        free = Rows.minus(free, Rows.plus(place, time));
        return Rows.minus(further, place);
    }

    /** Whether a column is no rival of another as the place: it has only two values, or numbers where that has names. */
    private static boolean isMinor(Profile column, Profile place) {
        return column.values.size() < place.values.size()
                && (column.values.size() <= 2
                        || (column.numeric && !column.holdsCodes() && (!place.numeric || place.holdsCodes())));
    }

    /** Null if each row is a case, or nothing is. */
    private @Nullable Profile counts(Measures measures, Key key) {
        if (options.has(Option.OBSERVED)) {
            Profile named = rows.named(options.text(Option.OBSERVED)).stream()
                    .findFirst()
                    .orElse(null);
            if (named == null || !named.numeric) {
                throw InputException.usage("no counts", "");
            }
            return named;
        }
        // Beside expected counts, O or y means what it usually does, whatever other letters there are.
        for (Profile column : rows.where(one -> one.title.length() == 1 && setting.chose(Option.OBSERVED, one))) {
            if (setting.roles().containsKey(Option.EXPECTED.key())) {
                return column;
            }
        }
        List<Profile> candidates = measures.candidates(key.tabulated());
        List<Profile> read = rows.where(column -> setting.read() && setting.chose(Option.OBSERVED, column));
        if (!read.isEmpty() && (read.get(0).title.length() > 1 || read.get(0).usual || candidates.isEmpty())) {
            return read.get(0);
        }
        if (candidates.isEmpty()) {
            return null;
        }
        Profile first = candidates.get(0);
        List<Optional<Profile>> ways =
                new ArrayList<>(candidates.stream().map(Optional::of).toList());
        boolean clear = measures.isClear(candidates);
        if (!key.tabulated()
                || (!first.counts()
                        && place.stream().anyMatch(column -> column.unique)
                        && !labels().isEmpty()
                        && PlaceColumns.best(place, setting).isEmpty())) {
            // Outcomes that are mostly 0 describe a case, as its age does.
            boolean describes = candidates.stream()
                    .allMatch(column -> Measures.looksLikeAges(column) || (column.most() <= 1 && column.least() == 0));
            boolean headed = first.counts() && !describes;
            ways.add(
                    headed || (!describes && candidates.size() <= 2 && Measures.looksLikeGroups(first))
                            ? ways.size()
                            : 0,
                    Optional.empty());
            boolean repeated = !key.unique()
                    && first.mean() > 3
                    && !Measures.looksLikeGroups(first)
                    && rows.where(column -> column.serial).isEmpty();
            clear = describes || (headed && clear && !(repeated && !options.isOn(Option.LINE_LIST)));
            if (headed && (!Measures.looksLikeGroups(first) || !setting.read())) {
                ways.remove(Optional.<Profile>empty());
            }
        }
        Profile counts = draft.choose(
                        ways.contains(Optional.<Profile>empty())
                                ? "Is each row one case, or does a column say how many?"
                                : "Which column holds the cases? It could be "
                                        + Text.some(candidates.stream()
                                                .map(Profile::quoted)
                                                .toList()) + ".",
                        ways,
                        clear)
                .orElse(null);
        if (counts != null) {
            draft.add(
                    Option.OBSERVED,
                    counts.title,
                    counts.quoted() + " holds the number of cases",
                    setting.chose(Option.OBSERVED, counts) ? Need.PLAIN : Need.DOUBT);
            free = Rows.minus(free, List.of(counts));
        }
        return counts;
    }

    /** A table of rates has no column of counts either. */
    private boolean mayListCases(Key key) {
        return !setting.read()
                && (!place.isEmpty() || !time.isEmpty())
                && !(key.tabulated()
                        && free.stream()
                                .anyMatch(column -> column.is(Heading.NUMBER, Heading.CASES, Heading.RATE)
                                        ? !column.is(Heading.CODE)
                                        : column.numeric && !column.whole));
    }

    private void describePlace() {
        boolean misplaced = !rows.where(column -> setting.chose(Option.ID, column) && !place.contains(column))
                .isEmpty();
        if (!options.has(Option.ID) && !place.isEmpty()) {
            draft.add(
                    Option.ID,
                    place.get(0).title,
                    place.get(0).quoted() + " says where",
                    misplaced ? Need.FAULT : Need.PLAIN);
        }
    }

    private void describeTime(boolean pooled, @Nullable Timeline timeline) {
        if (time.isEmpty()) {
            return;
        }
        if (Rows.sampled(time, time.get(0).sample.size()).count() >= LEAST_SERIES) {
            draft.noteTime();
        }
        boolean maps = setting.wantsMaps(options);
        String title = Times.title(time);
        String reason = Text.some(time.stream().map(Profile::quoted).toList()).replace(", ", " with ") + " says when";
        if (options.has(Option.PERIOD)) {
            if (time.size() > rows.named(options.text(Option.PERIOD)).size()) {
                draft.add(Option.PERIOD, title, reason, maps ? Need.DOUBT : Need.FAULT);
            }
            return;
        }
        String interval = null;
        if (pooled && timeline != null && timeline.interval() == Interval.DAY && !options.has(Option.INTERVAL)) {
            interval = draft.choose(
                    "Which periods are wanted?",
                    Times.pooling(
                            timeline,
                            maps
                                    && !setting.read()
                                    && (setting.hasPopulationFile()
                                            || !rows.where(column -> column.is(Heading.SIZE, Heading.RATE))
                                                    .isEmpty())),
                    true);
        }
        if (!"".equals(interval)) {
            boolean misplaced = !rows.where(column -> setting.chose(Option.ID, column) && !place.contains(column))
                    .isEmpty();
            boolean intended = maps
                    && timeline != null
                    && timeline.interval() == Interval.DAY
                    && Times.pooling(timeline, true).get(0).isEmpty();
            draft.add(Option.PERIOD, title, reason, misplaced ? Need.FAULT : intended ? Need.PLAIN : Need.DOUBT);
            if (interval != null) {
                draft.add(Option.INTERVAL, interval, "");
            }
        }
    }

    private void splitParts(
            Profile counts, @Nullable Profile size, List<Profile> further, List<Profile> named, boolean sums) {
        Parts parts = new Parts(rows, counts, place, time, named, setting, draft);
        List<Profile> all = Rows.plus(named, further);
        Rows.plus(labels(), further).forEach(column -> parts.keepOneLevel(column, further.contains(column)));
        Rows.minus(all, rows.named(options.text(Option.BY))).stream()
                .filter(column -> !column.dated && (column.whole || !column.numeric))
                .forEach(column -> parts.settleTotals(column, all));
        if (!place.isEmpty()) {
            parts.dropTotalAreas(all, size != null || setting.hasSizes());
        }
        List<Profile> summed = further.stream()
                .filter(column -> (!sums || column.is(Heading.MEASURE)) && parts.addsUp(column, all, size))
                .toList();
        // People who stand in the rows of every cause are no strata of it. The reader adds such rows up beside others.
        List<Profile> strata = summed.stream()
                .filter(column -> size == null
                        || !Rows.determine(Rows.minus(Rows.plus(Rows.plus(place, time), all), List.of(column)), size))
                .toList();
        for (Profile column :
                sums ? List.<Profile>of() : strata.isEmpty() && !options.has(Option.STRATA) ? summed : strata) {
            draft.add(Option.STRATA, List.of(column.title), "the values of " + column.quoted() + " are added up");
        }
    }

    /** A table that never writes 0, but has counts next to it, has another way to say so. */
    private void describeZeros(Profile counts, @Nullable Timeline timeline, boolean sums) {
        List<String> cells = rows.cells(counts).values();
        List<String> zero = options.list(Option.ZERO);
        boolean written = cells.stream().anyMatch(cell -> cell.matches("0([.,]0+)?( [a-z]+)?"));
        boolean unwritten = !written && counts.least() <= 2;
        if (cells.stream().anyMatch(Numbers::isDash) && !zero.contains("dash") && !options.has(Option.MISSING)) {
            Option meaning = draft.choose(
                    "Does a dash mean no cases, or a missing count?",
                    written ? List.of(Option.MISSING, Option.ZERO) : List.of(Option.ZERO, Option.MISSING),
                    written || unwritten);
            draft.add(meaning, "dash", "a dash means " + (meaning == Option.ZERO ? "no cases" : "a missing count"));
            unwritten = false;
        }
        if (unwritten
                && cells.contains("")
                && zero.isEmpty()
                && draft.choose("Does a blank mean no cases?", List.of(true, false), true)) {
            draft.add(Option.ZERO, "blank", "a blank means no cases, since no count is 0", Need.DOUBT);
        } else if (unwritten
                && !sums
                && zero.isEmpty()
                && !time.isEmpty()
                && !cells.contains("")
                && rows.groups(Rows.plus(place, time)).count()
                        < rows.groups(place).count()
                                * (rows.groups(time).count() + (timeline == null ? 0 : timeline.gapCount()))
                && draft.choose("Does an absent row mean no cases?", List.of(true, false), true)) {
            draft.add(Option.ZERO, "absent", "rows without cases are left out");
        }
    }

    private void describeList() {
        Profile reports = Times.reports(time, free, options);
        if (reports != null
                && draft.options().has(Option.PERIOD)
                && setting.takes(Option.REPORTED, draft.options())
                && draft.choose(
                        "Does " + reports.quoted() + " say when cases were reported?", List.of(true, false), true)) {
            draft.add(
                    Option.REPORTED,
                    reports.title,
                    reports.quoted() + " says when they were reported",
                    reports.is(Heading.REPORT) ? Need.DOUBT : Need.PLAIN);
        }
        if (!options.list(Option.ZERO).contains("absent") && !setting.read()) {
            draft.add(Option.ZERO, "absent", "");
        }
        free.stream()
                .filter(column -> column.is(Heading.DISEASE) && !column.numeric && column.varies() && !column.unique)
                .filter(column -> setting.takes(Option.BY, draft.options()))
                .findFirst()
                .filter(column ->
                        draft.choose("Is each value of " + column.quoted() + " a series?", List.of(true, false), true))
                .ifPresent(column ->
                        draft.add(Option.BY, column.title, column.quoted() + " names separate series", Need.DOUBT));
    }
}
