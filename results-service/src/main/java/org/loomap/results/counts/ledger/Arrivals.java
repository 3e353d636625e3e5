package org.loomap.results.counts.ledger;

import jakarta.inject.Singleton;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.input.Reporting;
import org.loomap.formats.Findings;
import org.loomap.formats.Text;
import org.loomap.formats.study.Revision;
import org.loomap.formats.watch.Spans;
import org.loomap.results.counts.event.CountsEvent;
import org.loomap.results.study.Retests;
import org.loomap.results.study.Study;
import org.loomap.results.study.StudyPeriod;
import org.loomap.results.study.input.Inputs;
import org.loomap.results.study.upload.Dates;
import org.loomap.results.study.upload.Ticks;
import org.loomap.results.study.upload.Uploads;
import org.loomap.results.study.version.Basis;

/** Dates the events of watched studies, and marks what has to be tested again. Needs the study's lock. */
@Singleton
final class Arrivals {
    /** The periods after a mistaken date are so many times as many as those of them that have a case. */
    private static final int EMPTINESS = 4;

    private final Uploads uploads;
    private final Retests retests;
    private final Inputs inputs;

    /** What an event did to one series in one period. */
    record Touched(String series, StudyPeriod period, Amendment.Outcome outcome) {}

    Arrivals(Uploads uploads, Retests retests, Inputs inputs) {
        this.uploads = uploads;
        this.retests = retests;
        this.inputs = inputs;
    }

    /**
     * Null unless the study is watched and its periods have a place in time. The event's periods must have been opened.
     *
     * @param parts by period, in order of time
     */
    @Nullable
    Arrival of(
            Study study,
            CountsEvent event,
            NavigableMap<StudyCalendar.Place, List<CountsEvent.Part>> parts,
            Findings findings) {
        Ticks ticks = uploads.ticks(study).orElse(null);
        StudyCalendar.Place place = parts.lastKey();
        String last = place.period().label;
        List<CountsEvent.Count> counts = parts.lastEntry().getValue().stream()
                .flatMap(part -> part.counts().stream())
                .toList();
        if (ticks == null || last == null) {
            if (counts.stream().anyMatch(count -> event.reported(count) != null)) {
                findings.warn(
                        "reported_ignored", "Only a watched study whose periods have a place in time uses 'reported'.");
            }
            return null;
        }
        Set<String> series = counts.stream().map(CountsEvent.Count::series).collect(Collectors.toSet());
        boolean turnsBack = (place.follows() != null || parts.size() > 1)
                && showsLaterOnesWrong(study, place.period(), series, ticks, findings);
        Dates before = uploads.latest(study.id, series, turnsBack ? ticks.last(last) : Long.MAX_VALUE);
        Dates.Delivery delivery = new Dates.Delivery(
                last,
                given(event, counts, last, ticks, findings),
                2 * counts.stream().filter(count -> !count.isUnplaced()).count() > (long) series.size() * study.areas);
        return new Arrival(ticks, Dates.of(delivery, before, ticks, LocalDate.now(ZoneOffset.UTC)), before, turnsBack);
    }

    /** Marks the periods in which anything new became known, and those that were the present or now are. */
    void retest(Study study, @Nullable Arrival arrival, List<Touched> touched) {
        NavigableMap<Long, UUID> byStep = new TreeMap<>();
        if (arrival != null) {
            StudyPeriod.ofStudy(study.id).stream()
                    .filter(period -> period.label != null)
                    .forEach(period ->
                            byStep.put(arrival.ticks().timeline.step(Objects.requireNonNull(period.label)), period.id));
        }
        touched.stream().collect(Collectors.groupingBy(Touched::series)).forEach((series, all) -> {
            Set<UUID> periods = new HashSet<>();
            Set<Long> ticks = new HashSet<>();
            for (Touched one : all) {
                boolean byReports = arrival != null
                        && arrival.ticks().hasDelays()
                        && !one.outcome.ticks().isEmpty();
                if (byReports) {
                    ticks.addAll(one.outcome.ticks());
                } else if (one.outcome.changesCounts()) {
                    periods.add(one.period.id);
                }
            }
            periods.add(uploads.present(study).id);
            if (arrival != null) {
                if (arrival.dates().drawn() > arrival.before().drawn()
                        && arrival.before().drawn() > Long.MIN_VALUE) {
                    ticks.add(arrival.before().drawn() + 1);
                }
                ticks.stream()
                        .flatMap(tick -> Stream.ofNullable(
                                byStep.floorEntry(arrival.ticks().step(tick))))
                        .forEach(period -> periods.add(period.getValue()));
            }
            retests.mark(study.id, series, periods, null);
        });
        if (arrival != null && arrival.turnsBack()) {
            // While the mistake was the present, these were taken for history.
            long first = arrival.ticks().step(arrival.dates().drawn())
                    - Spans.horizon(arrival.ticks().timeline.interval());
            retests.mark(
                    study.id,
                    null,
                    byStep.tailMap(first, true).values(),
                    uploads.aheadSince(study.id, arrival.dates().drawn()));
        }
    }

    /** The latest of its {@code as_of}, its file's own date and its dates of report. */
    private static @Nullable Long given(
            CountsEvent event, List<CountsEvent.Count> counts, String last, Ticks ticks, Findings findings) {
        Reporting file = event.extract().reporting();
        if (!file.isFinished()) {
            return ticks.from(file, file.asOf());
        }
        LocalDate day = event.timing().day();
        Long latest = day == null ? null : ticks.on(day);
        long limit = Math.max(
                ticks.last(last),
                Objects.requireNonNullElse(
                        ticks.on(LocalDate.now(ZoneOffset.UTC).plusDays(1)), Long.MAX_VALUE));
        for (String text : counts.stream()
                .flatMap(count -> Stream.ofNullable(event.reported(count)))
                .distinct()
                .toList()) {
            Long tick = ticks.named(text);
            if (tick == null || tick < ticks.first(last) || (tick > limit && !ticks.isRecent(last, tick))) {
                findings.problem(
                        event.file(),
                        0,
                        null,
                        "'reported' is " + Text.quoted(text) + ", which "
                                + (tick == null
                                        ? "is no day or period of the study"
                                        : tick > limit ? "lies far in the future" : "is before " + last),
                        "Give the day on which the cases were reported, such as " + ticks.text(ticks.last(last)));
            } else {
                latest = latest == null ? tick : Math.max(latest, tick);
            }
        }
        return latest;
    }

    /** A feed that has cases in most periods goes on where it was, and next to nothing lies between that and the study's end. */
    private boolean showsLaterOnesWrong(
            Study study, StudyPeriod last, Set<String> named, Ticks ticks, Findings findings) {
        StudyPeriod present = uploads.present(study);
        long ahead = ticks.timeline.step(Objects.requireNonNull(present.label))
                - ticks.timeline.step(Objects.requireNonNull(last.label));
        if (ahead < EMPTINESS) {
            return false;
        }
        Set<String> series = new LinkedHashSet<>(named);
        series.addAll(inputs.series(study));
        Predicate<StudyPeriod> hasCases = period -> series.stream().anyMatch(name -> {
            Revision counts = inputs.revision(study, period, Basis.NEWEST, name);
            return IntStream.range(0, study.areas).anyMatch(area -> counts.observed(area) > 0);
        });
        List<StudyPeriod> all = StudyPeriod.ofStudy(study.id);
        int place = all.indexOf(last);
        List<StudyPeriod> before = all.subList(Math.max(0, place - Spans.horizon(ticks.timeline.interval())), place);
        long most = ahead / EMPTINESS;
        if (all.subList(place + 1, all.indexOf(present) + 1).stream()
                                .filter(hasCases)
                                .limit(most + 1)
                                .count()
                        > most
                || 2 * before.stream().filter(hasCases).count() <= before.size()) {
            return false;
        }
        findings.warn(
                "later_periods_left_out",
                "The study reaches to " + present.label + ", with next to no cases after " + last.label
                        + ". That is taken for a mistyped date, and those periods are not tested until counts come for them."
                        + " Undo the upload that brought them.");
        return true;
    }
}
