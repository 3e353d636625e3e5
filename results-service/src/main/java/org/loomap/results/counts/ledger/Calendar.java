package org.loomap.results.counts.ledger;

import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.Findings;
import org.loomap.formats.InputException;
import org.loomap.formats.study.Periods;
import org.loomap.results.study.CountChanges;
import org.loomap.results.study.Period;

/** Finds the period that an event is for, and opens a new one in its place in time. Needs the study's lock. */
@Singleton
final class Calendar {
    private final CountChanges changes;

    Calendar(CountChanges changes) {
        this.changes = changes;
    }

    /** With no label it is the period that has none, whenever the event comes; failing that, the last. */
    Period periodOf(UUID study, @Nullable String label, Findings findings) {
        if (label != null) {
            return Period.labelled(study, label).orElseGet(() -> open(study, label, findings));
        }
        Period usual = Period.labelled(study, "").orElseGet(() -> Period.named(study, null));
        if (Period.count("studyId", study) > 1) {
            findings.warn("The event names no period, and went to " + name(usual) + ".");
        }
        return usual;
    }

    private Period open(UUID study, String label, Findings findings) {
        List<Period> periods = new ArrayList<>(Period.ofStudy(study));
        if (label.isEmpty()) {
            throw InputException.usage("the period is blank", "Give its label, or leave 'period' out for the last one");
        }
        if (periods.size() >= Period.MOST) {
            throw InputException.usage(
                    "the study is at the limit of " + Period.MOST + " periods", "Go on in a new study");
        }
        Period period = new Period();
        period.id = UUID.randomUUID();
        period.studyId = study;
        period.label = label;
        periods.add(period);
        Map<String, Integer> place = new HashMap<>();
        Periods.inTimeOrder(periods.stream()
                        .map(each -> each.label)
                        .filter(Objects::nonNull)
                        .toList())
                .forEach(each -> place.put(each, place.size()));
        periods.sort(Comparator.comparingInt(each -> place.getOrDefault(each.label, -1)));
        for (int k = 0; k < periods.size(); k++) {
            periods.get(k).ordinal = k;
        }
        Period before = periods.get(period.ordinal == 0 ? 1 : period.ordinal - 1);
        period.tableLabel = before.tableLabel;
        period.persist();
        changes.inherit(period, before);
        findings.warn(
                "Period " + label + " is new. What the event does not bring of its expected counts and covariates is"
                        + " from " + name(before) + ".");
        return period;
    }

    private static String name(Period period) {
        return period.label == null ? "the period of the study's table" : "period " + period.label;
    }
}
