package org.loomap.formats.layout;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.input.Interval;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Option;
import org.loomap.formats.Text;
import org.loomap.formats.column.Heading;
import org.loomap.formats.column.TotalLabels;
import org.loomap.formats.layout.Draft.Need;
import org.loomap.formats.period.Timeline;
import org.loomap.formats.reshape.Condition;
import org.loomap.formats.reshape.PeriodColumn;
import org.loomap.formats.reshape.RowFilter;
import org.loomap.formats.table.Table;

/** Where and when a table's rows are, and which of its columns are left for other roles. */
final class Frame {
    /** A column of numbers with more values than this is a measure, unless it holds codes. */
    private static final int MOST_NUMBERED_PARTS = 120;

    /** With fewer periods there is hardly a history. */
    private static final int LEAST_SERIES = 3;

    final Rows rows;
    final Setting setting;
    final Draft draft;
    /** As given, with any that say how the table is spread. */
    final AnalysisOptions options;
    /** The columns that no option names, and that have no role yet. */
    List<Profile> free;

    /** The columns that numbered the rows before the table was spread. */
    private final List<Profile> numberings;

    List<Profile> place;
    List<Profile> time = List.of();

    Frame(Table table, List<Profile> serial, AnalysisOptions options, Setting setting, Draft draft) {
        this.options = options;
        this.setting = setting;
        this.draft = draft;
        rows = new Rows(RowFilter.alsoAppliedTo(table, options), options);
        free = unnamed(rows, options);
        numberings = serial.stream()
                .flatMap(column -> rows.named(column.title).stream())
                .toList();
        place = rows.named(options.text(Option.ID));
        findPlaceAndTime();
    }

    static List<Profile> unnamed(Rows rows, AnalysisOptions options) {
        return Rows.minus(
                rows.columns,
                options.columnsNamed().stream()
                        .flatMap(title -> rows.named(title).stream())
                        .toList());
    }

    List<Profile> placeAndTime() {
        return Rows.plus(place, time);
    }

    /** Proposes a condition, and goes on with the rows that meet it. */
    void where(Profile column, Condition condition, String reason, Need need) {
        draft.add(Option.WHERE, condition.text(), reason, need);
        rows.keep(column, condition.among(rows.cells(column).values()));
    }

    /** These columns have a role now. */
    void take(List<Profile> columns) {
        free = Rows.minus(free, columns);
    }

    /** The further columns that options say tell rows apart. Points are proposed where nothing else says where. */
    List<Profile> dividing() {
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
                            && (time.isEmpty() || setting.hasSizes())
                            && (first.isEmpty() || setting.read()));
            place = numbered ? List.of(top) : first;
            if (!place.isEmpty()) {
                List<Profile> others = Rows.minus(free, Rows.plus(numberings, time));
                List<Profile> finer = PlaceColumns.within(place.get(0), others, time, setting);
                List<Profile> rivals = PlaceColumns.rivals(place.get(0), others, setting);
                place = List.of(draft.choose(
                        "Which column holds the areas?",
                        Rows.plus(Rows.plus(finer, place), rivals),
                        rivals.isEmpty() && (finer.isEmpty() || place.get(0).varies())));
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
        take(placeAndTime());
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
    void dropUnplacedRows() {
        for (Profile column : placeAndTime()) {
            Set<String> coarser =
                    column.dated ? PeriodColumn.totalsAmong(rows.cells(column).values()) : Set.of();
            rows.keep(column, cell -> !cell.isEmpty() && !TotalLabels.isTotal(cell) && !coarser.contains(cell));
        }
        rows.where(column -> column.column == 0 && Table.plain(column.title).equals("notes"))
                .forEach(notes -> rows.keep(notes, cell -> !TotalLabels.isTotal(cell)));
    }

    /** The columns of text that sort the rows into groups. */
    List<Profile> labels() {
        return free.stream()
                .filter(column -> !column.numeric && !column.dated && column.varies() && !column.unique)
                .filter(column -> column.sample.values().size() <= MOST_NUMBERED_PARTS)
                .toList();
    }

    /** Text before numbers, and few values before many. */
    List<Profile> keyCandidates() {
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
    List<Profile> withoutPlaceAndTime(Key key) {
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
        take(placeAndTime());
        return Rows.minus(further, place);
    }

    /** Whether a column is no rival of another as the place: it has only two values, or numbers where that has names. */
    private static boolean isMinor(Profile column, Profile place) {
        return column.values.size() < place.values.size()
                && (column.values.size() <= 2
                        || (column.numeric && !column.holdsCodes() && (!place.numeric || place.holdsCodes())));
    }

    void describePlace() {
        if (!options.has(Option.ID) && !place.isEmpty()) {
            draft.add(
                    Option.ID,
                    place.get(0).title,
                    place.get(0).quoted() + " says where",
                    isMisplaced() ? Need.FAULT : Need.PLAIN);
        }
    }

    void describeTime(boolean listed, @Nullable Timeline timeline) {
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
        boolean pooled = listed || (time.size() == 1 && Times.hasClock(time.get(0)));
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
            boolean intended = maps
                    && timeline != null
                    && timeline.interval() == Interval.DAY
                    && Times.pooling(timeline, true).get(0).isEmpty();
            draft.add(Option.PERIOD, title, reason, isMisplaced() ? Need.FAULT : intended ? Need.PLAIN : Need.DOUBT);
            if (interval != null) {
                draft.add(Option.INTERVAL, interval, "");
            }
        }
    }

    /** Whether the reader by itself takes another column for the areas. */
    private boolean isMisplaced() {
        return rows.columns.stream().anyMatch(column -> setting.chose(Option.ID, column) && !place.contains(column));
    }
}
