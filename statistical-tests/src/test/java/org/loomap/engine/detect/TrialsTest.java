package org.loomap.engine.detect;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.NormalDistribution;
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

    /** The outbreak lies so many standard deviations above its areas' true mean. */
    private static final double DEVIATIONS = 8;

    /**
     * @param cases quiet ones in the full run; there are an eighth as many with an outbreak
     * @param quickCases quiet ones in every build
     */
    record Trial(String name, int areas, int cases, int quickCases, Consumer<Outbreaks> background) {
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
        Consumer<Outbreaks> oneMap = history(0, Interval.MONTH, 8);
        return Stream.of(
                        new Trial("one map", 100, 600, 150, oneMap),
                        new Trial("one map, 12 areas", 12, 600, 200, oneMap),
                        new Trial("one map, 1000 areas", 1000, 160, 0, oneMap),
                        new Trial("one map, large counts", 100, 400, 0, history(0, Interval.MONTH, 2000)),
                        new Trial("one map, rare", 100, 400, 0, history(0, Interval.MONTH, 0.3)),
                        new Trial(
                                "one map, 1 to 9 suppressed",
                                100,
                                400,
                                0,
                                oneMap.andThen(b -> b.suppressedUpTo = 9).andThen(b -> b.rough = 0.3)),
                        new Trial("48 months", 100, 600, 150, b -> {}),
                        new Trial("1 month", 100, 400, 0, b -> b.history = 1),
                        new Trial("3 months", 100, 400, 100, b -> b.history = 3),
                        new Trial("6 months", 100, 400, 0, b -> b.history = 6),
                        new Trial("10 years", 100, 400, 0, history(10, Interval.YEAR, 60)),
                        new Trial("156 weeks", 100, 400, 0, history(156, Interval.WEEK, 2)),
                        new Trial("400 days", 50, 200, 0, history(400, Interval.DAY, 1)),
                        new Trial("12 areas", 12, 600, 150, b -> {}),
                        new Trial("1000 areas", 1000, 160, 0, b -> b.history = 24),
                        new Trial("large counts", 100, 400, 0, b -> b.median = 2000),
                        new Trial("lingering", 100, 400, 100, lingering(0.7, 0.7, 0.15)),
                        new Trial("drifting", 100, 400, 0, lingering(0.97, 0, 0.25)),
                        new Trial("very rough", 100, 400, 0, b -> b.rough = 0.6),
                        new Trial("half reported", 100, 400, 0, b -> b.halfReported = true),
                        new Trial(
                                "1 to 9 suppressed",
                                100,
                                400,
                                100,
                                history(24, Interval.MONTH, 8).andThen(b -> b.suppressedUpTo = 9)),
                        new Trial(
                                "proportions",
                                60,
                                400,
                                100,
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
        double[] leastP = detect(simulator, seed, quiet, new ArrayList<>()).stream()
                .mapToDouble(detection -> detection.signals().stream()
                        .mapToDouble(Signal::p)
                        .min()
                        .orElse(1))
                .toArray();
        double alarms = Arrays.stream(leastP).filter(p -> p <= 0.05).count() / (double) quiet;
        double strictAlarms = Arrays.stream(leastP).filter(p -> p <= 0.01).count() / (double) quiet;

        simulator.planted = Math.min(4, trial.areas() / 6);
        simulator.deviations = DEVIATIONS;
        int planted = quiet / (FULL ? 8 : 5);
        List<Outbreaks.Case> cases = new ArrayList<>();
        List<Detection> detections = detect(simulator, seed + quiet, planted, cases);
        double found = 0;
        double hits = 0;
        double named = 0;
        for (int index = 0; index < planted; index++) {
            double before = hits;
            for (Signal signal : detections.get(index).signals()) {
                for (String area : signal.areas()) {
                    named++;
                    hits += cases.get(index).planted().get(Integer.parseInt(area)) ? 1 : 0;
                }
            }
            found += hits > before ? 1.0 / planted : 0;
        }
        System.out.printf(
                Locale.ROOT,
                "| %s | %d | %.1f | %.1f | %.0f | %.0f | %.0f |%n",
                trial.name(),
                quiet,
                100 * alarms,
                100 * strictAlarms,
                100 * found,
                100 * hits / (planted * simulator.planted),
                100 * hits / named);
        assertThat(alarms).isLessThan(0.05 + 2.5 * error(0.05, quiet));
        assertThat(strictAlarms).isLessThan(0.01 + 2.5 * error(0.01, quiet));
        double power = leastPower(trial.areas());
        double floor = power - 2.5 * error(power, planted);
        assertThat(floor).as("a floor that can fail").isGreaterThan(0.5);
        assertThat(found).isGreaterThan(floor);
    }

    /**
     * From theory alone: the power of a normal test that pays Bonferroni's price for a hundred windows round each area,
     * and loses a quarter of the outbreak's deviations by not knowing its outline or the background.
     */
    private static double leastPower(int areas) {
        NormalDistribution normal = new NormalDistribution();
        double limit = normal.inverseCumulativeProbability(1 - 0.05 / (100.0 * areas));
        return normal.cumulativeProbability(0.75 * DEVIATIONS - limit);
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
