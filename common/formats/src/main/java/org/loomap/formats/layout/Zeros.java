package org.loomap.formats.layout;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.Option;
import org.loomap.formats.layout.Draft.Need;
import org.loomap.formats.period.Timeline;
import org.loomap.formats.table.Numbers;

/** Finds what dashes, blanks and absent rows stand for. */
final class Zeros {
    private Zeros() {}

    /** A table that never writes 0, but has counts next to it, has another way to say so. */
    static void describe(Frame frame, Profile counts, @Nullable Timeline timeline, boolean sums) {
        Rows rows = frame.rows;
        Draft draft = frame.draft;
        List<String> cells = rows.cells(counts).values();
        List<String> zero = frame.options.list(Option.ZERO);
        boolean written = cells.stream().anyMatch(cell -> cell.matches("0([.,]0+)?( [a-z]+)?"));
        boolean unwritten = !written && counts.least() <= 2;
        if (cells.stream().anyMatch(Numbers::isDash) && !zero.contains("dash") && !frame.options.has(Option.MISSING)) {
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
                && !frame.time.isEmpty()
                && !cells.contains("")
                && rows.groups(frame.placeAndTime()).count()
                        < rows.groups(frame.place).count()
                                * (rows.groups(frame.time).count() + (timeline == null ? 0 : timeline.gapCount()))
                && draft.choose("Does an absent row mean no cases?", List.of(true, false), true)) {
            draft.add(Option.ZERO, "absent", "rows without cases are left out");
        }
    }
}
