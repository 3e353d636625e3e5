package org.loomap.results.counts.ledger;

import jakarta.inject.Singleton;
import java.time.LocalDate;
import java.time.ZoneOffset;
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
import org.loomap.formats.Task;
import org.loomap.formats.Text;
import org.loomap.results.store.Database;
import org.loomap.results.study.PeriodLabels;
import org.loomap.results.study.Study;
import org.loomap.results.study.StudyPeriod;
import org.loomap.results.study.version.Basis;
import org.loomap.results.study.version.CountChanges;

/** Finds the periods that an event is for, and opens new ones in their place in time. Needs the study's lock. */
@Singleton
final class StudyCalendar {
    private final Database database;
    private final CountChanges changes;

    /**
     * Where counts go.
     *
     * @param follows set if the period is new: the one that it is to {@link #inherit} from
     * @param doubt why its label may be mistyped
     */
    record Place(
            StudyPeriod period,
            @Nullable StudyPeriod follows,
            @Nullable String doubt) {
        /** Makes a problem of the doubt, if there is one. */
        void question(@Nullable String file, Findings findings) {
            if (doubt != null) {
                findings.problem(
                        file,
                        0,
                        null,
                        "the period " + doubt,
                        "Correct it, or say that it is meant with confirm_period (--confirm-period)");
            }
        }
    }

    StudyCalendar(Database database, CountChanges changes) {
        this.database = database;
        this.changes = changes;
    }

    /** For an event that names no period: the one that has no label, whenever the event comes; failing that, the last. */
    Place usual(UUID study, Findings findings) {
        StudyPeriod usual = StudyPeriod.labelled(study, "").orElseGet(() -> StudyPeriod.named(study, null));
        if (StudyPeriod.count("studyId", study) > 1) {
            findings.warn("no_period", "The event names no period, and went to " + name(usual) + ".");
        }
        return new Place(usual, null, null);
    }

    /** By label. Spellings of one period get the same place, and an empty label that of the period without one. */
    Map<String, Place> place(UUID study, List<String> labels, Findings findings) {
        List<StudyPeriod> periods = new ArrayList<>(StudyPeriod.ofStudy(study));
        Map<String, StudyPeriod> byLabel = new HashMap<>();
        periods.forEach(period -> byLabel.put(Objects.toString(period.label, ""), period));
        List<String> unknown = labels.stream()
                .filter(label -> !byLabel.containsKey(label))
                .distinct()
                .toList();
        Map<UUID, Place> opened = unknown.isEmpty() ? Map.of() : open(periods, unknown, byLabel, findings);
        Map<String, Place> places = new HashMap<>();
        for (String label : labels) {
            StudyPeriod period = Objects.requireNonNull(byLabel.get(label));
            places.put(label, opened.getOrDefault(period.id, new Place(period, null, null)));
        }
        return places;
    }

    /** Gives a new period the map, expected counts and covariates of the one that it follows, as they are now. */
    void inherit(Study study, StudyPeriod period, StudyPeriod follows, Findings findings) {
        Basis.of(follows, Basis.NEWEST, database).following().applyFrom(period, 0, database);
        changes.inherit(period, follows);
        if (Task.of(study.options()) == Task.DETECT) {
            return; // There it happens every week, and a scheduled job would mail the warning.
        }
        findings.warn(
                "new_period",
                "Period " + period.label
                        + " is new. What the event does not bring of its expected counts and covariates is from "
                        + name(follows) + ".");
    }

    /** Numbers the periods in the order of their labels, after the one that has none. */
    static void sort(List<StudyPeriod> periods, List<String> inOrder) {
        Map<String, Integer> place = new HashMap<>();
        inOrder.forEach(label -> place.put(label, place.size()));
        periods.sort(Comparator.comparingInt(period -> place.getOrDefault(period.label, -1)));
        for (int k = 0; k < periods.size(); k++) {
            periods.get(k).ordinal = k;
        }
    }

    /** Adds each label to {@code byLabel}, and returns the places of those that needed a new period. */
    private static Map<UUID, Place> open(
            List<StudyPeriod> periods, List<String> unknown, Map<String, StudyPeriod> byLabel, Findings findings) {
        if (unknown.contains("")) {
            throw InputException.usage("the period is blank", "Give its label, or leave 'period' out for the last one");
        }
        StudyPeriod first = periods.get(0);
        List<String> known = new ArrayList<>(StudyPeriod.labels(periods));
        PeriodLabels labels = new PeriodLabels(List.copyOf(known), unknown);
        List<StudyPeriod> created = new ArrayList<>();
        for (String label : unknown) {
            List<String> spellings = labels.spellingsOf(label, known);
            if (spellings.size() > 1) {
                throw InputException.usage(
                        "the period " + Text.quoted(label) + " could be " + Text.some(spellings),
                        "Spell it as one of these, or delete or rename the other");
            }
            if (spellings.isEmpty()) {
                created.add(newPeriod(first.studyId, label, periods));
                known.add(label);
            }
            byLabel.put(label, spellings.isEmpty() ? created.get(created.size() - 1) : byLabel.get(spellings.get(0)));
        }
        if (created.isEmpty()) {
            return Map.of();
        }
        sort(periods, labels.inOrder());
        if (labels.breaksTheCalendar()) {
            findings.warn(
                    "period_spelt_otherwise",
                    "The study's periods give a calendar, and no longer do with "
                            + Text.some(StudyPeriod.labels(created))
                            + ". If that is mistyped, rename or delete the period.");
        }
        Map<UUID, Place> places = new HashMap<>();
        for (StudyPeriod period : created) {
            period.persist();
            StudyPeriod before = period.ordinal == 0 ? null : periods.get(period.ordinal - 1);
            places.put(
                    period.id,
                    new Place(
                            period,
                            before == null ? first : before,
                            before == null ? null : doubt(labels, before, period, findings)));
        }
        return places;
    }

    private static StudyPeriod newPeriod(UUID study, String label, List<StudyPeriod> periods) {
        if (periods.size() >= StudyPeriod.MOST) {
            throw InputException.usage(
                    "the study is at the limit of " + StudyPeriod.MOST + " periods", "Go on in a new study");
        }
        StudyPeriod period = new StudyPeriod();
        period.id = UUID.randomUUID();
        period.studyId = study;
        period.label = label;
        periods.add(period);
        return period;
    }

    private static @Nullable String doubt(
            PeriodLabels labels, StudyPeriod before, StudyPeriod period, Findings findings) {
        String earlier = before.label;
        String label = Objects.requireNonNull(period.label);
        if (earlier == null) {
            return null;
        }
        String doubt =
                labels.farAhead(earlier, label, LocalDate.now(ZoneOffset.UTC)).orElse(null);
        long skipped = labels.between(earlier, label);
        if (doubt == null && skipped > 0) {
            findings.warn(
                    "periods_skipped",
                    "The study lacks " + Text.count(skipped, "period") + " between " + earlier + " and " + label + ".");
        }
        return doubt;
    }

    private static String name(StudyPeriod period) {
        return period.label == null ? "the period of the study's table" : "period " + period.label;
    }
}
