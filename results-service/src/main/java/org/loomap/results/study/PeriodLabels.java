package org.loomap.results.study;

import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.loomap.engine.input.Interval;
import org.loomap.formats.Text;
import org.loomap.formats.period.Timeline;

/** A study's labels together with some that have just come: which mean the same period, and where the new ones belong. */
public final class PeriodLabels {
    /** Beyond so many pairs, labels that give no calendar together are not tried two by two. */
    private static final int MOST_PAIRS = 20_000;

    private static final Pattern YEAR = Pattern.compile("\\d{4,}");

    private final List<String> known;
    private final Timeline timeline;
    private final boolean tryPairs;

    /** The known ones are in the study's order. */
    public PeriodLabels(List<String> known, List<String> incoming) {
        this.known = known;
        timeline = Timeline.of(Stream.concat(known.stream(), incoming.stream()).toList());
        tryPairs = timeline.interval() == Interval.STEP
                && (long) timeline.inOrder().size() * incoming.size() <= MOST_PAIRS;
    }

    /** The label that would follow the last, if they follow a rule. */
    public static Optional<String> next(List<String> labels) {
        return Timeline.of(labels).next().filter(label -> !labels.contains(label));
    }

    /** Of the candidates, the label itself; failing that, its other spellings. */
    public List<String> spellingsOf(String label, List<String> candidates) {
        return candidates.contains(label)
                ? List.of(label)
                : candidates.stream().filter(other -> same(label, other)).toList();
    }

    /** Known and incoming, the earliest first. */
    public List<String> inOrder() {
        return timeline.inOrder();
    }

    /** How many periods lie between two labels; 0 where that is unknown. */
    public long between(String earlier, String later) {
        return timeline.labelAt(timeline.step(later)).isEmpty()
                ? 0
                : Math.max(0, timeline.step(later) - timeline.step(earlier) - 1);
    }

    /**
     * Says so if a label is most likely mistyped: over a year after both today and the one before it. A feed that resumes
     * after a long pause is not ahead of today, and a simulation in the future leaves no such gap.
     */
    public Optional<String> farAhead(String before, String label, LocalDate today) {
        if (isBeyondTheCalendar(before, label)) {
            return Optional.of(Text.quoted(label) + " is spelt like " + Text.quoted(before)
                    + ", but its year is beyond any calendar");
        }
        Optional<LocalDate> start = timeline.dateAt(timeline.step(label));
        Optional<LocalDate> last = timeline.dateAt(timeline.step(before));
        if (start.isEmpty() || last.isEmpty() || between(before, label) < 2) {
            return Optional.empty();
        }
        LocalDate limit = (last.get().isAfter(today) ? last.get() : today).plusYears(1);
        return start.get().isAfter(limit)
                ? Optional.of(Text.quoted(label) + " lies " + (between(before, label) + 1) + " periods after "
                        + Text.quoted(before) + ", and over a year in the future")
                : Optional.empty();
    }

    /** Whether the known labels give a calendar, and no longer do with the incoming ones. */
    public boolean breaksTheCalendar() {
        return timeline.interval() == Interval.STEP
                && !known.isEmpty()
                && Timeline.of(known).interval() != Interval.STEP;
    }

    /** As 2962-W10 or 20266-W10 after 2026-W09: a timeline does not take such numbers for years. */
    private boolean isBeyondTheCalendar(String before, String label) {
        Matcher year = YEAR.matcher(label);
        return timeline.interval() == Interval.STEP
                && year.find()
                && Timeline.of(List.of(year.group())).interval() == Interval.STEP
                && Timeline.of(List.of(before)).interval() != Interval.STEP
                && !before.matches("\\d{5,}")
                && before.replaceAll("\\d+", "0").equalsIgnoreCase(label.replaceAll("\\d+", "0"));
    }

    private boolean same(String one, String other) {
        if (timeline.step(one) == timeline.step(other)
                || one.toLowerCase(Locale.ROOT).equals(other.toLowerCase(Locale.ROOT))) {
            return true;
        }
        if (!tryPairs) {
            return false;
        }
        // One odd label among the weeks must not keep 2026-w9 from finding 2026-W09.
        Timeline pair = Timeline.of(List.of(one, other));
        return pair.interval() != Interval.STEP && pair.step(one) == pair.step(other);
    }
}
