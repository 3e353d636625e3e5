package org.loomap.results.outbreak;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.loomap.engine.Detect;
import org.loomap.engine.counts.Counts;
import org.loomap.engine.counts.Measure;
import org.loomap.engine.input.Interval;
import org.loomap.engine.input.Series;
import org.loomap.engine.result.Detection;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Option;
import org.loomap.formats.period.Timeline;
import org.loomap.formats.series.SeriesInput;
import org.loomap.formats.series.SeriesReader;
import org.loomap.formats.series.SeriesTable;
import org.loomap.formats.signal.Finding;
import org.loomap.formats.signal.SignalDocument;
import org.loomap.formats.signal.SignalRow;
import org.loomap.formats.watch.Course;
import org.loomap.formats.watch.End;
import org.loomap.formats.watch.Evidence;
import org.loomap.formats.watch.Outbreak;
import org.loomap.formats.watch.Sighting;
import org.loomap.results.study.version.Parts;
import org.loomap.results.watch.CatchUp;
import org.loomap.results.watch.Lateness;

/**
 * Plays a year of whole exports through the command's reader, the engine and the rules for alerts: weekly and daily ones, with
 * gaps, late cases, and mistakes that are undone. What people are told is checked against the register, not against the rules.
 */
class YearOfExportsTest {
    private static final int HISTORY = 20;
    private static final int WEEKS = HISTORY + 52;
    private static final int LULL = 3;

    private final List<Outbreak> outbreaks = new ArrayList<>();
    private final NavigableMap<Long, List<SignalRow>> standing = new TreeMap<>();

    /** The exports that stand, by their day. */
    private final NavigableMap<Long, SeriesTable> exports = new TreeMap<>();

    /** Every signal of a sound export so far. */
    private final List<Sighting> found = new ArrayList<>();

    /** Which outbreaks people believe to be going on, and the excess that they last heard of each. */
    private final Set<Outbreak> believed = new HashSet<>();

    private final Map<Outbreak, Double> heard = new HashMap<>();
    private final List<Sighting> beginnings = new ArrayList<>();
    private int withdrawals;
    private AnalysisOptions options = AnalysisOptions.NONE;
    private Register register = new Register(0, 0, 1);

    private enum Delivery {
        SOUND,
        DUPLICATES,
        ONE_COUNTY,
        UNDOING
    }

    static Stream<Arguments> years() {
        return LongStream.rangeClosed(1, Boolean.getBoolean("loomap.full") ? 10 : 1)
                .boxed()
                .flatMap(seed -> Stream.of(Arguments.of(seed, false), Arguments.of(seed, true)));
    }

    @ParameterizedTest
    @MethodSource("years")
    void everySignalIsToldOnceAndNoAllClearLacksEvidence(long seed, boolean withReports) {
        register = new Register(seed, HISTORY, WEEKS);
        options = AnalysisOptions.fromJson("""
                {"line_list": true, "id": "county", "period": "onset", "interval": "week", "zero": "absent", "alarm_rate": 0.002,
                 "history": 20}""").with(Option.REPORTED, withReports ? "reported" : null);
        Random random = new Random(seed);
        int mistakes = 0;
        for (int day = 7 * HISTORY + 1; day < 7 * WEEKS; day += pause(day, random)) {
            List<Register.Case> rows = register.knownOn(day);
            if (!exports.isEmpty() && day > 7 * (HISTORY + 8 * mistakes + 3)) {
                mistake(rows, day, mistakes++ % 2 == 0 ? Delivery.DUPLICATES : Delivery.ONE_COUNTY, random);
            }
            SeriesTable before = exports.isEmpty() ? null : exports.lastEntry().getValue();
            SeriesTable export = read(rows, day);
            exports.put(export.reporting().asOf(), export);
            deliver(before, export, Delivery.SOUND, Set.of());
        }
        for (Register.Planted planted : register.planted) {
            assertThat(beginnings)
                    .as("the alerts for " + planted)
                    .filteredOn(sighting -> isOf(planted, sighting))
                    .hasSizeLessThan(2);
            assertThat(found).as("the signals of " + planted).anyMatch(sighting -> isOf(planted, sighting));
        }
        assertThat(outbreaks)
                .filteredOn(outbreak -> outbreak.ending == End.ALL_CLEAR)
                .hasSizeGreaterThanOrEqualTo(register.planted.size());
        assertThat(withdrawals).isPositive();
        assertThat(outbreaks).noneMatch(outbreak -> outbreak.ending == End.NO_REPORTS);
    }

    /** Each weekday for a while, and else about weekly, with an upload skipped now and then. */
    private static int pause(int day, Random random) {
        boolean daily = day / 7 % 26 >= 23;
        return daily ? (day % 7 == 4 ? 3 : 1) : random.nextInt(6) == 0 ? 21 : 6 + random.nextInt(3);
    }

    private void mistake(List<Register.Case> rows, int day, Delivery kind, Random random) {
        int county = random.nextInt(Register.COUNTIES);
        List<Register.Case> wrong = new ArrayList<>(rows);
        if (kind == Delivery.DUPLICATES) {
            wrong.addAll(Collections.nCopies(40, new Register.Case(county, day - 3, day)));
        } else {
            wrong.removeIf(row -> row.county() != county);
        }
        Set<Outbreak> goingOn = Set.copyOf(believed);
        Map<Outbreak, String> states = new HashMap<>();
        outbreaks.forEach(outbreak -> states.put(outbreak, outbreak.last + " " + outbreak.ending));
        Map.Entry<Long, SeriesTable> sound = exports.lastEntry();
        SeriesTable export = read(wrong, day);
        exports.put(export.reporting().asOf(), export);
        deliver(sound.getValue(), export, kind, Set.of());
        exports.tailMap(sound.getKey(), true).clear();
        exports.put(sound.getKey(), sound.getValue());
        Evidence evidence = deliver(
                export,
                sound.getValue(),
                Delivery.UNDOING,
                outbreaks.stream()
                        .filter(outbreak -> !(outbreak.last + " " + outbreak.ending).equals(states.get(outbreak)))
                        .collect(Collectors.toSet()));
        for (Outbreak outbreak : goingOn) {
            // Its all-clear may have waited only because the sound export had just told of it.
            if (!believed.contains(outbreak)) {
                String what = "after undoing " + kind + " on day " + day;
                assertThat(outbreak.ending).as(what).isEqualTo(End.ALL_CLEAR);
                checkEvidence(
                        outbreak, Objects.requireNonNull(evidence.clearing(outbreak), what), sound.getKey(), what);
            }
        }
        believed.stream()
                .filter(outbreak -> !goingOn.contains(outbreak))
                .forEach(outbreak -> assertThat(standing.values().stream().flatMap(List::stream))
                        .as("the signal of what outlasts the undoing on day " + day)
                        .anyMatch(signal -> outbreak.areas.containsAll(signal.areas())));
    }

    private SeriesTable read(List<Register.Case> rows, int day) {
        return SeriesReader.read(
                Register.files(rows),
                options.with(Option.AS_OF, Register.START.plusDays(day).toString()));
    }

    /** As the server does, between its storage and the rules. */
    private Evidence deliver(
            @Nullable SeriesTable before, SeriesTable export, Delivery kind, Set<Outbreak> changedByUndone) {
        List<String> labels = export.labels();
        Timeline timeline = export.timeline();
        long today = timeline.step(labels.get(labels.size() - 1));
        CatchUp plan = CatchUp.of(
                Map.of("", labels),
                name -> changed(before, export),
                label -> today - timeline.step(label),
                Interval.WEEK);
        SeriesInput input = SeriesInput.of(export, options.with(Option.FROM, plan.from()));
        Series series = input.series().get(0);
        Detection detection =
                Detect.detect(series, input.outline().settings(), input.firstTested()[0], 1, (done, total) -> {});
        long first = series.periods().get(input.firstTested()[0]).step();
        standing.tailMap(first, true).clear();
        new SignalDocument(input.outline(), List.of(detection))
                .signals()
                .forEach(signal -> standing.computeIfAbsent(
                                timeline.step(Objects.requireNonNull(signal.period())), unused -> new ArrayList<>())
                        .add(signal));
        for (Outbreak outbreak : outbreaks) {
            outbreak.changedByUndone = changedByUndone.contains(outbreak);
            outbreak.cells.tailMap(today, false).clear();
            outbreak.last = outbreak.last == null || outbreak.last.step() > today || outbreak.cells.isEmpty()
                    ? null
                    : outbreak.last;
        }
        Evidence evidence = new Evidence(series, completeTo(export));
        List<Course.Change> changes = Course.after(
                new Course.Tests(
                        evidence, standing, first, today, kind == Delivery.UNDOING, kind == Delivery.ONE_COUNTY),
                outbreaks);
        changes.forEach(change -> hear(change, evidence, export, kind));
        if (kind == Delivery.SOUND || kind == Delivery.UNDOING) {
            checkTold(evidence, first, changes);
        }
        return evidence;
    }

    /** A signal that is near no earlier one must be told now. Otherwise, no outbreak may begin with it. */
    private void checkTold(Evidence evidence, long first, List<Course.Change> changes) {
        List<Sighting> earlier = List.copyOf(found);
        List<Outbreak> told = changes.stream()
                .filter(change -> change.kind().compareTo(Course.Kind.GOES_ON) < 0)
                .map(Course.Change::outbreak)
                .toList();
        standing.tailMap(first, true)
                .forEach((step, signals) -> Finding.among(signals).forEach(finding -> {
                    Sighting sighting = evidence.sighting(step, finding.parts());
                    if (evidence.lastStep() - sighting.until() <= 13) {
                        if (found.stream().noneMatch(other -> isNear(sighting, other))) {
                            assertThat(told)
                                    .as("told of " + sighting)
                                    .anyMatch(outbreak -> outbreak.cells
                                            .getOrDefault(sighting.until(), Set.of("none"))
                                            .containsAll(sighting.areas()));
                        }
                        found.add(sighting);
                    }
                }));
        for (Course.Change change : changes) {
            if (change.kind() == Course.Kind.BEGINS) {
                Sighting sighting = Objects.requireNonNull(change.sighting());
                assertThat(earlier).as("told before: " + sighting).noneMatch(other -> overlap(sighting, other));
                beginnings.add(sighting);
            }
        }
    }

    private void hear(Course.Change change, Evidence evidence, SeriesTable export, Delivery kind) {
        Outbreak outbreak = change.outbreak();
        String what = change.kind() + " " + outbreak.ending + " on "
                + LocalDate.ofEpochDay(export.reporting().asOf()) + ", " + outbreak.cells;
        if (change.kind() == Course.Kind.ENDS) {
            withdrawals += outbreak.ending == End.WITHDRAWN ? 1 : 0;
            assertThat(believed.remove(outbreak)).as(what).isTrue();
            assertThat(outbreak.ending == End.WITHDRAWN && kind != Delivery.UNDOING)
                    .as(what)
                    .isFalse();
            if (outbreak.ending == End.ALL_CLEAR) {
                assertThat(kind).as(what).isNotEqualTo(Delivery.ONE_COUNTY);
                checkEvidence(
                        outbreak,
                        Objects.requireNonNull(evidence.clearing(outbreak)),
                        export.reporting().asOf(),
                        what);
            }
        } else if (change.kind() != Course.Kind.GOES_ON) {
            double excess = Objects.requireNonNull(change.sighting()).excess();
            if (!believed.add(outbreak)) {
                assertThat(excess).as("told again: " + what).isGreaterThan(2 * heard.getOrDefault(outbreak, 0.0));
            }
            heard.put(outbreak, excess);
        } else if (kind == Delivery.UNDOING) {
            heard.remove(outbreak);
        }
    }

    /** The week is over, follows every signal, and by the register had most of its cases in. */
    private void checkEvidence(Outbreak outbreak, long step, long asOf, String what) {
        int week = week(step);
        long day = asOf - Register.START.toEpochDay();
        List<Register.Case> ordinary = register.cases.stream()
                .filter(each -> each.onset() / 7 == week
                        && register.planted.stream()
                                .noneMatch(planted -> planted.county() == each.county()
                                        && planted.firstWeek() <= week
                                        && week <= planted.lastWeek()))
                .toList();
        assertThat(day).as(what).isGreaterThanOrEqualTo(7L * week + 6);
        assertThat(step).as(what).isGreaterThan(outbreak.until());
        assertThat(2 * ordinary.stream().filter(each -> each.report() <= day).count())
                .as(what)
                .isGreaterThan(ordinary.size());
    }

    /** The periods in which the two differ: by what was reported in them, or without such dates by their counts. */
    private static Set<String> changed(@Nullable SeriesTable before, SeriesTable export) {
        List<String> labels = export.labels();
        Set<String> changed = new HashSet<>(Set.of(labels.get(labels.size() - 1)));
        if (before == null) {
            return changed;
        }
        Set<Long> ticks = new HashSet<>(Set.of(before.reporting().asOf() + 1));
        for (String label : labels) {
            Counts now = export.at("", label).counts();
            Counts then = before.at("", label).counts();
            if (export.reporting().hasDelays()) {
                List<Parts> old = Parts.in(then);
                List<Parts> parts = Parts.in(now);
                IntStream.range(0, now.size())
                        .forEach(area ->
                                parts.get(area).differences(old.get(area)).forEach(ticks::add));
            } else if (!Arrays.equals(now.all(Measure.CASES), then.all(Measure.CASES))) {
                changed.add(label);
            }
        }
        ticks.forEach(tick -> export.timeline()
                .labelAt(export.timeline().stepOn(LocalDate.ofEpochDay(tick)))
                .ifPresent(changed::add));
        return changed;
    }

    private long completeTo(SeriesTable export) {
        boolean dated = export.reporting().hasDelays();
        List<Lateness.Reports> periods = new ArrayList<>();
        for (String label : export.labels()) {
            long step = export.timeline().step(label);
            long last = export.reporting().lastTick(Interval.WEEK, step);
            periods.add(new Lateness.Reports(
                    step,
                    last,
                    () -> dated ? Lateness.byTick(export.at("", label).counts(), last) : learnt(label)));
        }
        return Lateness.completeTo(
                periods,
                Interval.WEEK,
                export.reporting().asOf(),
                dated ? new TreeSet<>() : exports.navigableKeySet(),
                step -> false);
    }

    private NavigableMap<Long, Double> learnt(String label) {
        NavigableMap<Long, Double> learnt = new TreeMap<>();
        double known = 0;
        for (Map.Entry<Long, SeriesTable> export : exports.entrySet()) {
            double cases = export.getValue().at("", label).counts().knownCases();
            learnt.put(export.getKey(), cases - known);
            known = cases;
        }
        return learnt;
    }

    private static boolean isOf(Register.Planted planted, Sighting sighting) {
        return sighting.areas().contains("c" + planted.county())
                && week(sighting.since()) <= planted.lastWeek()
                && week(sighting.until()) >= planted.firstWeek();
    }

    private static boolean isNear(Sighting one, Sighting other) {
        return one.since() - LULL <= other.until()
                && other.since() - LULL <= one.until()
                && ((one.areas().isEmpty() && other.areas().isEmpty())
                        || one.areas().stream()
                                .anyMatch(id -> other.areas().stream()
                                        .anyMatch(next -> Math.abs(id.charAt(1) - next.charAt(1)) <= 1)));
    }

    private static boolean overlap(Sighting one, Sighting other) {
        return one.since() <= other.until()
                && other.since() <= one.until()
                && (one.areas().equals(other.areas()) || !Collections.disjoint(one.areas(), other.areas()));
    }

    private static int week(long step) {
        return (int) (step - Math.floorDiv(Register.START.toEpochDay(), 7));
    }
}
