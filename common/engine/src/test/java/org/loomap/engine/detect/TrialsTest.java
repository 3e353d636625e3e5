package org.loomap.engine.detect;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.loomap.engine.Detect;
import org.loomap.engine.DetectProgress;
import org.loomap.engine.input.DetectSettings;
import org.loomap.engine.input.Family;
import org.loomap.engine.input.Interval;
import org.loomap.engine.result.Detection;
import org.loomap.engine.result.Signal;

/**
 * False alarms and power on backgrounds that are not the model's own. With -Dloomap.full=true all run at full size, and
 * print the table of docs/detection-method.md.
 */
class TrialsTest {
    private static final boolean FULL = Boolean.getBoolean("loomap.full");
    private static final String ONLY = System.getProperty("loomap.trials", ".*");
    private static final double ALARM_RATE = 0.05;

    /**
     * @param cases quiet ones in the full run; there are a quarter as many with an outbreak
     * @param quickCases the same in every build
     * @param alarmRate what must hold
     * @param found the share of a cluster's areas that must be named, when four areas triple
     */
    record Trial(
            String name,
            int areas,
            Consumer<Outbreaks> background,
            int cases,
            int quickCases,
            double alarmRate,
            double found) {
        @Override
        public String toString() {
            return name;
        }
    }

    private static Trial trial(
            String name, int areas, int cases, int quick, double found, Consumer<Outbreaks> background) {
        return new Trial(name, areas, background, cases, quick, ALARM_RATE, found);
    }

    static Stream<Trial> trials() {
        return Stream.of(
                        trial("one map", 100, 1000, 200, 0.0, b -> b.history = 0),
                        trial("one map, 12 areas", 12, 1000, 200, 0.0, b -> b.history = 0),
                        trial("one map, 3000 areas", 3000, 100, 0, 0.0, b -> b.history = 0),
                        trial("one map, large counts", 100, 600, 0, 0.0, b -> {
                            b.history = 0;
                            b.median = 2000;
                        }),
                        trial("one map, rare", 100, 600, 0, 0.0, b -> {
                            b.history = 0;
                            b.median = 0.3;
                        }),
                        new Trial(
                                "one map, heavy tails",
                                100,
                                b -> {
                                    b.history = 0;
                                    b.degrees = 3;
                                },
                                600,
                                0,
                                1,
                                0.0),
                        trial("48 months", 100, 600, 80, 0.0, b -> {}),
                        trial("1 month", 100, 600, 0, 0.0, b -> b.history = 1),
                        trial("3 months", 100, 600, 80, 0.0, b -> b.history = 3),
                        trial("12 months", 100, 600, 0, 0.0, b -> b.history = 12),
                        trial("10 years", 100, 400, 0, 0.0, b -> {
                            b.interval = Interval.YEAR;
                            b.history = 10;
                            b.median = 60;
                        }),
                        trial("156 weeks", 100, 400, 0, 0.0, b -> {
                            b.interval = Interval.WEEK;
                            b.history = 156;
                            b.median = 2;
                        }),
                        trial("400 days", 50, 400, 0, 0.0, b -> {
                            b.interval = Interval.DAY;
                            b.history = 400;
                            b.median = 1;
                        }),
                        trial("12 areas", 12, 1000, 120, 0.0, b -> {}),
                        trial("3000 areas", 3000, 60, 0, 0.0, b -> b.history = 24),
                        trial("large counts", 100, 400, 0, 0.0, b -> b.median = 2000),
                        trial("heavy tails", 100, 600, 0, 0.0, b -> b.degrees = 3),
                        trial("heavy tails, large counts", 100, 400, 0, 0.0, b -> {
                            b.degrees = 4;
                            b.median = 100;
                        }),
                        trial("lingering", 100, 600, 80, 0.0, b -> {
                            b.lingering = 0.7;
                            b.levelLingering = 0.7;
                            b.median = 30;
                        }),
                        trial("drifting", 100, 400, 0, 0.0, b -> {
                            b.lingering = 0.97;
                            b.rough = 0.25;
                            b.median = 30;
                        }),
                        trial("very rough", 100, 400, 0, 0.0, b -> b.rough = 0.6),
                        trial("half reported", 100, 600, 0, 0.0, b -> b.halfReported = true),
                        trial("one map, 1 to 9 suppressed", 100, 400, 0, 0.0, b -> {
                            b.history = 0;
                            b.rough = 0.3;
                            b.suppressedUpTo = 9;
                        }),
                        trial("1 to 9 suppressed", 100, 400, 40, 0.0, b -> {
                            b.history = 24;
                            b.suppressedUpTo = 9;
                        }),
                        trial("proportions", 60, 400, 80, 0.0, b -> {
                            b.family = Family.BINOMIAL;
                            b.history = 24;
                            b.median = 25;
                        }))
                .filter(trial ->
                        (FULL || trial.quickCases() > 0) && trial.name().matches(ONLY));
    }

    @ParameterizedTest
    @MethodSource("trials")
    void alarmsAreAsRareAsStatedAndClustersAreFound(Trial trial) {
        Outbreaks simulator = new Outbreaks(trial.areas());
        trial.background().accept(simulator);
        int quiet = FULL ? trial.cases() : trial.quickCases();
        long seed = 1_000_000L * trial.name().hashCode();
        double alarms = 0;
        double ofMap = 0;
        for (Detection detection : detect(simulator, seed, quiet, new ArrayList<>())) {
            alarms += detection.signals().isEmpty() ? 0 : 1.0 / quiet;
            ofMap +=
                    detection.signals().stream().anyMatch(signal -> signal.kind() == Signal.Kind.MAP) ? 1.0 / quiet : 0;
        }

        simulator.planted = Math.min(4, trial.areas() / 6);
        simulator.risk = 3;
        int planted = quiet / (FULL ? 8 : 5);
        List<Outbreaks.Case> cases = new ArrayList<>();
        List<Detection> detections = detect(simulator, seed + quiet, planted, cases);
        double hits = 0;
        double named = 0;
        for (int index = 0; index < planted; index++) {
            for (Signal signal : detections.get(index).signals()) {
                for (String area : signal.areas()) {
                    named++;
                    hits += cases.get(index).planted().get(Integer.parseInt(area)) ? 1 : 0;
                }
            }
        }
        double found = hits / (planted * simulator.planted);
        System.out.printf(
                Locale.ROOT,
                "| %s | %d | %.1f%% (%.1f%%) | %.0f%% | %.0f%% |%n",
                trial.name(),
                quiet,
                100 * alarms,
                100 * ofMap,
                100 * found,
                100 * hits / named);
        assertThat(alarms).isLessThan(trial.alarmRate() + 2.5 * error(trial.alarmRate(), quiet));
        assertThat(found).isGreaterThan(trial.found() - 2.5 * error(trial.found(), planted));
    }

    private static double error(double share, int cases) {
        return Math.sqrt(share * (1 - share) / cases);
    }

    private static List<Detection> detect(Outbreaks simulator, long seed, int count, List<Outbreaks.Case> cases) {
        for (int index = 0; index < count; index++) {
            cases.add(simulator.draw(seed + index));
        }
        int[] last = new int[count];
        Arrays.fill(last, simulator.history);
        return Detect.detect(
                cases.stream().map(Outbreaks.Case::series).toList(),
                DetectSettings.defaults(simulator.interval),
                last,
                Integer.getInteger("loomap.threads", 2),
                DetectProgress.NONE);
    }
}
