package org.loomap.results.counts.ledger;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.Findings;
import org.loomap.formats.Text;
import org.loomap.formats.study.Revision;
import org.loomap.results.counts.event.CountsEvent;
import org.loomap.results.study.Change;

/** Works out what an event's counts make of the areas that they name, and what is wrong with that. */
final class Amendment {
    private final CountsEvent event;
    private final Revision revision;
    private final Findings findings;
    private final Map<String, CountsEvent.Count> byArea = new LinkedHashMap<>();

    /** The revision is the period before any event. */
    Amendment(CountsEvent event, List<CountsEvent.Count> counts, Revision revision, Findings findings) {
        this.event = event;
        this.revision = revision;
        this.findings = findings;
        counts.forEach(this::place);
    }

    /** As the study spells them. */
    Set<String> areas() {
        return byArea.keySet();
    }

    /** Takes what earlier events made of {@link #areas}. */
    List<Change> after(List<Change> earlier) {
        Map<String, Change> before = earlier.stream().collect(Collectors.toMap(Change::area, change -> change));
        List<Change> changes = new ArrayList<>();
        List<String> lost = new ArrayList<>();
        List<String> guessed = new ArrayList<>();
        byArea.forEach((area, count) -> {
            int index = revision.base().indexOf(area);
            Change old = before.getOrDefault(area, new Change(area, revision.observed(index), Double.NaN, Map.of()));
            Map<String, String> covariates = new TreeMap<>(old.covariates());
            covariates.putAll(count.covariates());
            Change change = new Change(
                    area,
                    observed(old.observed(), count.observed()),
                    Double.isNaN(count.exposure()) ? old.exposure() : count.exposure(),
                    covariates);
            if (Double.isNaN(change.observed()) && !Double.isNaN(old.observed())) {
                lost.add(area);
            } else if (event.mode() == CountsEvent.Mode.ADD
                    && Double.isNaN(old.observed())
                    && !Double.isNaN(change.observed())
                    && revision.isOfTable()) {
                guessed.add(area);
            }
            change.applyTo(revision);
            revision.check(index, event.file(), row(count), findings);
            changes.add(change);
        });
        if (!lost.isEmpty()) {
            findings.warn("The known count of " + Text.count(lost.size(), "area") + " is now missing: "
                    + Text.some(lost) + ".");
        }
        if (!guessed.isEmpty()) {
            findings.warn(
                    "The missing count of " + Text.count(guessed.size(), "area") + " was taken as 0 and added to: "
                            + Text.some(guessed) + ". If it was suppressed or unknown, set the total.");
        }
        return changes;
    }

    private double observed(double old, @Nullable Double given) {
        if (given == null || (event.mode() == CountsEvent.Mode.ADD && given.isNaN())) {
            return old;
        }
        return event.mode() == CountsEvent.Mode.SET || Double.isNaN(old) ? given + 0.0 : old + given;
    }

    private void place(CountsEvent.Count count) {
        int index = revision.base().indexOf(count.area());
        if (index < 0) {
            problem(count, "the study has no area " + Text.quoted(count.area()), "Use the ids of the study's table");
            return;
        }
        String area = revision.base().dataset().ids().get(index);
        Double given = count.observed();
        if (event.mode() == CountsEvent.Mode.ADD && given != null && given < 0) {
            problem(count, "area " + area + " adds a negative count", "Correct a count downwards with mode 'set'");
        } else if (byArea.putIfAbsent(area, count) != null) {
            problem(count, "area " + area + " is named twice", "Give one count for each area and period");
        } else if (!area.equals(count.area())) {
            findings.warn("Some ids were matched to the study's although their zeros or capitals differ.");
        }
    }

    private void problem(CountsEvent.Count count, String cause, String remedy) {
        findings.problem(event.file(), row(count), null, cause, remedy);
    }

    private int row(CountsEvent.Count count) {
        return event.file() == null ? 0 : count.row();
    }
}
