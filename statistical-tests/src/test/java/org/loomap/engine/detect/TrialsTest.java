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

    /**
     * @param cases quiet ones in the full run; there are an eighth as many with an outbreak
     * @param quickCases quiet ones in every build
     * @param found the least share of the areas that must be named when a cluster triples
     * @param alarmRate 0.05, or the higher one that the manual gives for this background
     */
    record Trial(
            String name,
            int areas,
            int cases,
            int quickCases,
            double found,
            double alarmRate,
            Consumer<Outbreaks> background) {
        Trial(String name, int areas, int cases, int quickCases, double found, Consumer<Outbreaks> background) {
            this(name, areas, cases, quickCases, found, 0.05, background);
        }

        @Override
        public String toString() {
            return name;
        }
    }

    private static Consumer<Outbreaks> history(int periods, Interval interval, double median) {
        return background -> {
            background.history = periods;
            background.interval = interval;
            background.median = median;
        };
    }

    private static Consumer<Outbreaks> lingering(double ofAreas, double ofLevel, double rough) {
        return background -> {
            background.lingering = ofAreas;
            background.levelLingering = ofLevel;
            background.rough = rough;
            background.median = 30;
        };
    }

    static Stream<Trial> trials() {
        return Stream.of(
                        new Trial("one map", 100, 1000, 160, 0.85, history(0, Interval.MONTH, 8)),
                        new Trial("one map, 12 areas", 12, 1000, 200, 0.55, history(0, Interval.MONTH, 8)),
                        new Trial("one map, 3000 areas", 3000, 100, 0, 0.75, 0.1, history(0, Interval.MONTH, 8)),
                        new Trial("one map, large counts", 100, 600, 0, 0.95, history(0, Interval.MONTH, 2000)),
                        new Trial("one map, rare", 100, 600, 0, 0.05, history(0, Interval.MONTH, 0.3)),
                        new Trial(
                                "one map, heavy tails",
                                100,
                                600,
                                0,
                                0.85,
                                0.17,
                                history(0, Interval.MONTH, 8).andThen(b -> b.degrees = 3)),
                        new Trial(
                                "one map, 1 to 9 suppressed",
                                100,
                                400,
                                0,
                                0.45,
                                history(0, Interval.MONTH, 8)
                                        .andThen(b -> b.suppressedUpTo = 9)
                                        .andThen(b -> b.rough = 0.3)),
                        new Trial("48 months", 100, 600, 120, 0.85, b -> {}),
                        new Trial("1 month", 100, 600, 0, 0.65, b -> b.history = 1),
                        new Trial("3 months", 100, 600, 60, 0.7, b -> b.history = 3),
                        new Trial("12 months", 100, 600, 0, 0.8, b -> b.history = 12),
                        new Trial("10 years", 100, 400, 0, 0.9, history(10, Interval.YEAR, 60)),
                        new Trial("156 weeks", 100, 400, 0, 0.5, history(156, Interval.WEEK, 2)),
                        new Trial("400 days", 50, 400, 0, 0.15, history(400, Interval.DAY, 1)),
                        new Trial("12 areas", 12, 1000, 120, 0.65, b -> {}),
                        new Trial("3000 areas", 3000, 60, 0, 0.85, 0.1, b -> b.history = 24),
                        new Trial("large counts", 100, 400, 0, 0.95, b -> b.median = 2000),
                        new Trial("heavy tails", 100, 600, 0, 0.8, b -> b.degrees = 3),
                        new Trial(
                                "heavy tails, large counts",
                                100,
                                400,
                                0,
                                0.95,
                                history(48, Interval.MONTH, 100).andThen(b -> b.degrees = 4)),
                        new Trial("lingering", 100, 600, 60, 0.9, lingering(0.7, 0.7, 0.15)),
                        new Trial("drifting", 100, 400, 0, 0.9, lingering(0.97, 0, 0.25)),
                        new Trial("very rough", 100, 400, 0, 0.05, b -> b.rough = 0.6),
                        new Trial("half reported", 100, 600, 0, 0.8, b -> b.halfReported = true),
                        new Trial(
                                "1 to 9 suppressed",
                                100,
                                400,
                                40,
                                0.75,
                                history(24, Interval.MONTH, 8).andThen(b -> b.suppressedUpTo = 9)),
                        new Trial(
                                "proportions",
                                60,
                                400,
                                60,
                                0.65,
                                history(24, Interval.MONTH, 25).andThen(b -> b.family = Family.BINOMIAL)))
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
