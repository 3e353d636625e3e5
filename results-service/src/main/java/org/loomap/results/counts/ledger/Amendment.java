package org.loomap.results.counts.ledger;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.loomap.engine.result.Warning;
import org.loomap.formats.Findings;
import org.loomap.formats.Text;
import org.loomap.formats.map.Unplaced;
import org.loomap.formats.study.Revision;
import org.loomap.results.counts.event.CountsEvent;
import org.loomap.results.study.version.Change;
import org.loomap.results.study.version.CountChanges.Entry;
import org.loomap.results.study.version.CountChanges.Later;
import org.loomap.results.study.version.Parts;

/** Works out what an event's counts make of the areas that they name, and what is wrong with that. */
final class Amendment {
    private final CountsEvent event;
    private final Revision revision;
    private final Findings findings;
    private final Map<String, CountsEvent.Count> byArea = new LinkedHashMap<>();
    private final Placement placement;

    /**
     * What the event makes of these areas.
     *
     * @param changesCounts or exposures or covariates, or who the cases are
     * @param changesDates of cases
     * @param ticks at which what is known differs
     * @param before the cases of the areas that had a count
     * @param after the same areas' now
     */
    record Outcome(
            List<Entry> entries,
            boolean changesCounts,
            boolean changesDates,
            Set<Long> ticks,
            double before,
            double after,
            double added,
            double removed) {
        /** Light enough to be kept for every period of a large file. */
        Outcome withoutEntries() {
            return new Outcome(List.of(), changesCounts, changesDates, ticks, before, after, added, removed);
        }
    }

    /** The revision is the period before any event. */
    Amendment(
            CountsEvent event,
            List<CountsEvent.Count> counts,
            Revision revision,
            Placement placement,
            Findings findings) {
        this.placement = placement;
        this.event = event;
        this.revision = revision;
        this.findings = findings;
        counts.forEach(this::place);
    }

    /** As the study spells them. */
    Set<String> areas() {
        return byArea.keySet();
    }

    /** Takes what earlier events made of {@link #areas}, and what those with a later {@code as_of} did. */
    Outcome after(List<Change> earlier, Map<String, Later> later) {
        Map<String, Change> before = earlier.stream().collect(Collectors.toMap(Change::area, change -> change));
        List<Entry> entries = new ArrayList<>();
        List<String> lost = new ArrayList<>();
        List<String> guessed = new ArrayList<>();
        List<String> outdated = new ArrayList<>();
        Set<Long> ticks = new HashSet<>();
        boolean changesCounts = false;
        boolean changesDates = false;
        double casesBefore = 0;
        double casesAfter = 0;
        double added = 0;
        double removed = 0;
        for (Map.Entry<String, CountsEvent.Count> named : byArea.entrySet()) {
            String area = named.getKey();
            CountsEvent.Count count = named.getValue();
            int index = revision.base().indexOf(area);
            Change old = before.getOrDefault(
                    area,
                    count.isUnplaced()
                            ? placement.unplaced
                            : new Change(
                                            area,
                                            revision.observed(index),
                                            revision.hiddenWidth(index),
                                            Double.NaN,
                                            Map.of())
                                    .divided(placement.ofTable(index), Parts.NONE));
            if (count.isUnplaced() && old.observed() == 0 && Objects.equals(count.observed(), 0.0)) {
                continue;
            }
            Later newer = later.getOrDefault(area, Later.NOTHING);
            if ((newer.setCount() && count.observed() != null) || (newer.setRest() && setsRest(count))) {
                outdated.add(area);
            }
            Entry entry = entry(old, count, newer);
            Change change = entry.change();
            if (Double.isNaN(change.observed()) && !Double.isNaN(old.observed())) {
                lost.add(area);
            } else if (event.mode() == CountsEvent.Mode.ADD
                    && Double.isNaN(old.observed())
                    && !Double.isNaN(change.observed())
                    && revision.isOfTable()) {
                guessed.add(area);
            }
            old.applyTo(revision);
            changesCounts |= count.isUnplaced()
                    ? change.observed() != old.observed()
                    : !revision.holds(
                            index, change.observed(), change.hiddenWidth(), change.exposure(), change.covariates());
            if (!change.parts().equals(old.parts())) {
                changesDates = true;
                changesCounts |=
                        !change.parts().moved(tick -> 0).equals(old.parts().moved(tick -> 0))
                                && !old.parts().all().isEmpty();
                change.parts().differences(old.parts()).forEach(ticks::add);
            }
            double was = Double.isNaN(old.observed()) ? 0 : old.observed();
            double is = Double.isNaN(change.observed()) ? 0 : change.observed();
            casesBefore += was;
            casesAfter += Double.isNaN(old.observed()) ? 0 : is;
            added += Math.max(0, is - was);
            removed += Math.max(0, was - is);
            change.applyTo(revision);
            if (!count.isUnplaced()) {
                revision.check(index, event.file(), row(count), findings);
            }
            entries.add(entry);
        }
        if (!lost.isEmpty()) {
            findings.warn(
                    "counts_lost",
                    "The known count of " + Text.count(lost.size(), "area") + " is now missing: " + Text.some(lost)
                            + ".");
        }
        if (!guessed.isEmpty()) {
            findings.warn(
                    "added_to_missing",
                    "The missing count of " + Text.count(guessed.size(), "area") + " was taken as 0 and added to: "
                            + Text.some(guessed) + ". If it was suppressed or unknown, set the total.");
        }
        if (!outdated.isEmpty()) {
            findings.warn(Warning.of(
                            "outdated",
                            "Ignored for " + Text.count(outdated.size(), "area")
                                    + ", whose stored values are newer than the event's ")
                    .option("as_of")
                    .then(": " + Text.some(outdated) + "."));
        }
        return new Outcome(entries, changesCounts, changesDates, ticks, casesBefore, casesAfter, added, removed);
    }

    private Entry entry(Change old, CountsEvent.Count count, Later newer) {
        Double given = newer.setCount() ? null : count.observed();
        double observed = old.observed();
        double hiddenWidth = old.hiddenWidth();
        double added = 0;
        if (given != null && event.mode() == CountsEvent.Mode.SET) {
            // Cases that were added as of a later time are not in this total.
            observed = given + newer.added();
            hiddenWidth = count.hiddenWidth();
        } else if (given != null && !given.isNaN()) {
            added = given;
            observed = (Double.isNaN(observed) ? 0 : observed) + added;
            hiddenWidth += count.hiddenWidth();
        }
        boolean setsRest = setsRest(count) && !newer.setRest();
        Map<String, String> covariates = new TreeMap<>(old.covariates());
        covariates.putAll(setsRest ? count.covariates() : Map.of());
        double exposure = setsRest && !Double.isNaN(count.exposure()) ? count.exposure() : old.exposure();
        Change now = new Change(
                count.series(), old.area(), observed, hiddenWidth, exposure, covariates, Parts.NONE, Parts.NONE);
        return new Entry(
                given == null ? now.divided(old.parts(), old.learnt()) : placement.divided(old, now, event, count),
                given != null && event.mode() == CountsEvent.Mode.SET,
                setsRest,
                added);
    }

    private static boolean setsRest(CountsEvent.Count count) {
        return !Double.isNaN(count.exposure()) || !count.covariates().isEmpty();
    }

    private void place(CountsEvent.Count count) {
        if (count.isUnplaced()) {
            byArea.put(Unplaced.ID, count);
            return;
        }
        int index = revision.base().indexOf(count.area());
        if (index < 0) {
            problem(
                    count,
                    "the study has no area " + Text.quoted(count.area()),
                    "Use the ids of the study's table, or give the study a new map that has the area");
            return;
        }
        if (revision.base().isByPopulation() && !Double.isNaN(count.exposure())) {
            findings.warn(
                    "expected_ignored",
                    "The study is watched against its populations, so expected counts are not used. Send 'population' to change one.");
        }
        String area = revision.base().map().ids().get(index);
        Double given = count.observed();
        if (event.mode() == CountsEvent.Mode.ADD && given != null && given < 0 && !placement.sumsReports()) {
            problem(count, "area " + area + " adds a negative count", "Correct a count downwards with mode 'set'");
        } else if (byArea.putIfAbsent(area, count) != null) {
            problem(count, "area " + area + " is named twice", "Give one count for each area and period");
        } else if (!area.equals(count.area())) {
            findings.warn(
                    "ids_matched_loosely",
                    "Some ids were matched to the study's although their zeros or capitals differ.");
        }
    }

    private void problem(CountsEvent.Count count, String cause, String remedy) {
        findings.problem(event.file(), row(count), null, cause, remedy);
    }

    private int row(CountsEvent.Count count) {
        return event.file() == null ? 0 : count.row();
    }
}
