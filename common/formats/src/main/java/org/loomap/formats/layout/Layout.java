package org.loomap.formats.layout;

import java.util.List;
import java.util.stream.Stream;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Findings;
import org.loomap.formats.Option;
import org.loomap.formats.column.Heading;
import org.loomap.formats.layout.Draft.Need;
import org.loomap.formats.period.Timeline;
import org.loomap.formats.reshape.CaseLedger;
import org.loomap.formats.reshape.LineList;
import org.loomap.formats.reshape.WideTable;
import org.loomap.formats.table.Table;

/**
 * Works out a table's layout: its shape, its place and time, the further columns that tell its rows apart, its cases and
 * sizes, and its totals. What the options say is taken as given, and the rest is added to a {@link Draft}.
 */
public final class Layout {
    private final Frame frame;
    private final Setting setting;
    private final Draft draft;
    private final AnalysisOptions options;

    private Layout(Frame frame) {
        this.frame = frame;
        setting = frame.setting;
        draft = frame.draft;
        options = frame.options;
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
                new Layout(new Frame(wide.table(), serial, wide.options(), setting, draft)).workOut();
            }
            return draft;
        });
        draft.dropSpeltOut(setting.roles());
        return draft;
    }

    private void workOut() {
        Rows rows = frame.rows;
        List<Profile> named = Rows.plus(
                Stream.concat(options.list(Option.STRATA).stream(), Stream.ofNullable(options.text(Option.BY)))
                        .flatMap(title -> rows.named(title).stream())
                        .toList(),
                frame.dividing());
        frame.dropUnplacedRows();
        Timeline timeline = Times.timeline(rows, frame.time, options);
        boolean listed = options.isOn(Option.LINE_LIST);
        Key key = listed && !options.has(Option.OBSERVED)
                ? new Key(List.of(), false, false)
                : Key.find(
                        rows,
                        Rows.plus(frame.placeAndTime(), named),
                        frame.keyCandidates(),
                        timeline == null ? 0 : timeline.gapCount());
        List<Profile> further = frame.withoutPlaceAndTime(key);
        frame.take(key.tabulated() ? further : List.of());
        Measures measures = new Measures(frame, Rows.plus(named, key.tabulated() ? further : List.of()));
        Profile counts = measures.cases(key);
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
        frame.describePlace();
        frame.describeTime(sums, timeline);
        List<Profile> parts = sums ? Rows.plus(further, frame.labels()) : further;
        parts.forEach(column -> Labels.dropNonCases(frame, column));
        if (sums) {
            parts.forEach(column -> Labels.keepNamesakesApart(frame, column));
        }
        if (counts != null) {
            new Parts(frame, counts, named).split(measures.size(counts), parts, sums);
            Zeros.describe(frame, counts, timeline, sums);
        }
        if (sums) {
            describeList();
        }
    }

    /** A table of rates has no column of counts either. */
    private boolean mayListCases(Key key) {
        return !setting.read()
                && !frame.placeAndTime().isEmpty()
                && !(key.tabulated()
                        && frame.free.stream()
                                .anyMatch(column -> column.is(Heading.NUMBER, Heading.CASES, Heading.RATE)
                                        ? !column.is(Heading.CODE)
                                        : column.numeric && !column.whole));
    }

    private void describeList() {
        Profile reports = Times.reports(frame.time, frame.free, options);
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
        frame.free.stream()
                .filter(column -> column.is(Heading.DISEASE) && !column.numeric && column.varies() && !column.unique)
                .filter(column -> setting.takes(Option.BY, draft.options()))
                .findFirst()
                .filter(column ->
                        draft.choose("Is each value of " + column.quoted() + " a series?", List.of(true, false), true))
                .ifPresent(column ->
                        draft.add(Option.BY, column.title, column.quoted() + " names separate series", Need.DOUBT));
    }
}
