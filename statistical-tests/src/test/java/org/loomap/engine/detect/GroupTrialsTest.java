package org.loomap.engine.detect;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.loomap.engine.Detect;
import org.loomap.engine.DetectProgress;
import org.loomap.engine.input.DetectSettings;
import org.loomap.engine.input.Interval;
import org.loomap.engine.input.Series;
import org.loomap.engine.result.Signal;

/**
 * False alarms and power with groups, on 36 areas with 100 cases a week. With -Dloomap.full=true they run at full size,
 * and print the tables of docs/detection-method.md.
 */
class GroupTrialsTest {
    private static final boolean FULL = Boolean.getBoolean("loomap.full");
    private static final String ONLY = System.getProperty("loomap.trials", ".*");
    private static final int QUIET = FULL ? 100 : 12;
    private static final int WITH_OUTBREAK = FULL ? 50 : 4;
    private static final int AREAS = 36;
    private static final int WEEKS = 130;
    private static final int LAST = WEEKS - 1;
    private static final double WEEKLY = 100;
    private static final double RATE = 0.05;

    /** @param within what an outbreak should be described as */
    record Trial(String name, LongFunction<Patients> draw, Map<String, List<String>> within) {
        Trial(String name, LongFunction<Patients> draw) {
            this(name, draw, Map.of());
        }

        @Override
        public String toString() {
            return name;
        }
    }

    static Stream<Trial> quiet() {
        return chosen(
                new Trial("six ages and two sexes", GroupTrialsTest::people),
                new Trial("hundreds of types", GroupTrialsTest::types),
                new Trial(
                        "types by age",
                        seed -> drawn(
                                List.of("type", "age"),
                                seed,
                                (random, week, area) -> List.of(Patients.type(random), Patients.age(random, 1)))),
                new Trial(
                        "children with a season and areas of their own",
                        seed -> drawn(
                                List.of("age"),
                                seed,
                                (random, week, area) -> List.of(Patients.age(
                                        random,
                                        Math.exp(
                                                Math.sin(week / 8.3 + 2.0 * (double) seed) + Math.sin(area * area)))))),
                new Trial(
                        "types known only for a month",
                        seed -> drawn(
                                List.of("type"),
                                seed,
                                (random, week, area) -> List.of(
                                        week > LAST - 4 || random.nextInt(10) == 0 ? Patients.type(random) : ""))),
                new Trial("six weeks of types", seed -> Patients.byType(AREAS, 7, WEEKLY, seed)));
    }

    static Stream<Trial> outbreaks() {
        return chosen(
                new Trial(
                        "10 children in two areas",
                        seed -> people(seed)
                                .add(5, LAST, 14, random -> List.of("5-14", Patients.sex(random)))
                                .add(5, LAST, 15, random -> List.of("5-14", Patients.sex(random))),
                        Map.of("age", List.of("5-14"))),
                new Trial(
                        "30 of any age in two areas",
                        seed -> people(seed).add(15, LAST, 14).add(15, LAST, 15)),
                new Trial(
                        "twice the cases everywhere",
                        seed -> people(seed)
                                .add(100, LAST, -1, random -> List.of(Patients.age(random, 1), Patients.sex(random)))),
                new Trial(
                        "15 of a type with 1 a week, anywhere",
                        seed -> types(seed).add(15, LAST, -1, random -> List.of("T16")),
                        Map.of("type", List.of("T16"))),
                new Trial(
                        "5 of a new type, anywhere",
                        seed -> types(seed).add(5, LAST, -1, random -> List.of("new")),
                        Map.of("type", List.of("new"))));
    }

    @ParameterizedTest(allowZeroInvocations = true)
    @MethodSource("quiet")
    void falseAlarmsKeepToTheRate(Trial trial) {
        List<List<Signal>> answers = answers(trial, QUIET, true);
        double alarms = share(answers, signal -> true);
        print(trial, alarms, share(answers, signal -> !signal.within().isEmpty()));
        assertThat(alarms).isLessThanOrEqualTo(RATE + 3 * Math.sqrt(RATE * (1 - RATE) / QUIET));
    }

    @ParameterizedTest(allowZeroInvocations = true)
    @MethodSource("outbreaks")
    void outbreaksAreFoundAndDescribed(Trial trial) {
        List<List<Signal>> answers = answers(trial, WITH_OUTBREAK, true);
        double described = share(answers, signal -> signal.within().equals(trial.within));
        if (FULL) {
            print(
                    trial,
                    share(answers(trial, WITH_OUTBREAK, false), signal -> true),
                    described,
                    share(answers, signal -> !signal.within().equals(trial.within)));
        }
        assertThat(described).isBetween(0.5, 1.0);
    }

    private static Patients people(long seed) {
        return Patients.byAgeAndSex(AREAS, WEEKS, WEEKLY, seed);
    }

    private static Patients types(long seed) {
        return Patients.byType(AREAS, WEEKS, WEEKLY, seed);
    }

    private static Patients drawn(List<String> columns, long seed, Patients.Who who) {
        return new Patients(AREAS, WEEKS, WEEKLY, columns, who, seed);
    }

    private static Stream<Trial> chosen(Trial... trials) {
        return Stream.of(trials).filter(trial -> trial.name.matches(ONLY));
    }

    private static List<List<Signal>> answers(Trial trial, int count, boolean withGroups) {
        return IntStream.range(0, count)
                .mapToObj(seed -> {
                    Series series = trial.draw.apply(seed).series(withGroups);
                    return Detect.detect(
                                    series,
                                    DetectSettings.defaults(Interval.WEEK),
                                    series.periods().size() - 1,
                                    1,
                                    DetectProgress.NONE)
                            .signals();
                })
                .toList();
    }

    private static double share(List<List<Signal>> answers, Predicate<Signal> test) {
        return (double) answers.stream()
                        .filter(signals -> signals.stream().anyMatch(test))
                        .count()
                / answers.size();
    }

    private static void print(Trial trial, double... shares) {
        if (FULL) {
            System.out.println(Arrays.stream(shares)
                    .mapToObj(share -> String.format(Locale.ROOT, "%.1f", 100 * share))
                    .collect(Collectors.joining(" | ", "| " + trial + " | ", " |")));
        }
    }
}
