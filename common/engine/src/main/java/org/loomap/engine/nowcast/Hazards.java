package org.loomap.engine.nowcast;

import java.util.Arrays;
import java.util.function.IntBinaryOperator;

/**
 * For each phase and delay, the share of the cases known by then that came just then. It is the chain ladder read backwards,
 * which needs no early case to start from. Immutable.
 */
final class Hazards {
    /** Before any report, cases are taken to be spread evenly over their period, with the weight of so many. */
    private static final double PRIOR_CASES = 8;

    /** Delays differ far more between diseases than weekdays do, so that guess weighs less. */
    private static final double PRIOR_CASES_WITH_DELAYS = 2;

    /** An area, a weekday or a season differs from the rest by this variance, on the logit scale. */
    private static final double DIFFERENCES = 0.05;

    private static final double GREATEST = 0.999;
    private static final int WEEK = 7;

    private final double[][] hazard;

    /** As a share of those known at the longest delay. */
    private final double[][] known;

    /** By delay: the share that is withdrawn, and how many cases the first estimate rests on. */
    private final double[] withdrawn;

    private final double[] evidence;

    private Hazards(double[][] hazard, double[] withdrawn, double[] evidence) {
        this.hazard = hazard;
        this.withdrawn = withdrawn;
        this.evidence = evidence;
        known = new double[hazard.length][withdrawn.length];
        for (int phase = 0; phase < known.length; phase++) {
            double share = 1;
            for (int delay = withdrawn.length - 1; delay >= 0; delay--) {
                known[phase][delay] = share;
                share = Math.max(Double.MIN_NORMAL, share * (1 - hazard[phase][delay]));
            }
        }
    }

    /** The mean delay that is assumed until reports show theirs: a week, or a period where no days are known. */
    static double assumedDelay(Arrivals arrivals) {
        return !arrivals.reporting.hasDelays() ? 0 : arrivals.reporting.weekStart() == null ? 1 : WEEK;
    }

    /** One estimate for all phases. */
    static Hazards of(Arrivals arrivals, Flows flows) {
        int delays = flows.came[0].length;
        double weight = arrivals.reporting.hasDelays() ? PRIOR_CASES_WITH_DELAYS : PRIOR_CASES;
        double waits = assumedDelay(arrivals) / (1 + assumedDelay(arrivals));
        double[] hazard = new double[delays];
        double[] withdrawn = new double[delays];
        double[] evidence = new double[delays];
        double comes = 0;
        double known = 0;
        for (int delay = 0; delay < delays; delay++) {
            comes = waits * comes + (delay < arrivals.length || waits == 0 ? 1 : 0);
            known += comes;
            double came = weight * comes / known;
            evidence[delay] = weight;
            for (int phase = 0; phase < flows.came.length; phase++) {
                came += flows.came[phase][delay];
                withdrawn[delay] += flows.withdrawn[phase][delay];
                evidence[delay] += Math.max(0, flows.known[phase][delay]);
            }
            hazard[delay] = bounded(came / evidence[delay]);
            withdrawn[delay] /= evidence[delay];
        }
        double[][] byPhase = new double[flows.came.length][];
        Arrays.fill(byPhase, hazard);
        return new Hazards(byPhase, withdrawn, evidence);
    }

    /** Moved towards some other reports, as far as they are many: all delays alike, then by weekday, then each by itself. */
    Hazards towards(Flows flows) {
        int delays = withdrawn.length;
        double[][] moved = Arrays.stream(hazard).map(double[]::clone).toArray(double[][]::new);
        move(moved, flows, 1, (phase, delay) -> 0);
        if (moved.length > 1) {
            move(moved, flows, WEEK, (phase, delay) -> (phase + delay) % WEEK);
        }
        move(moved, flows, delays, (phase, delay) -> delay);
        if (moved.length > 1) {
            move(moved, flows, WEEK * delays, (phase, delay) -> WEEK * delay + phase);
        }
        return new Hazards(moved, withdrawn, evidence);
    }

    /** Changed as others have changed. */
    Hazards drifted(Hazards from, Hazards to) {
        double[][] moved = new double[hazard.length][withdrawn.length];
        for (int phase = 0; phase < moved.length; phase++) {
            for (int delay = 1; delay < withdrawn.length; delay++) {
                double before = from.hazard[phase][delay];
                double change = (to.hazard[phase][delay] - before) / information(before, delay);
                moved[phase][delay] = step(hazard[phase][delay], delay, change);
            }
        }
        return new Hazards(moved, withdrawn, evidence);
    }

    /** The cases known at one delay, as a share of those known at a longer one. */
    double share(int phase, int delay, int later) {
        int longest = withdrawn.length - 1;
        return delay < 0 ? 0 : known[phase][Math.min(delay, longest)] / known[phase][Math.min(later, longest)];
    }

    /** How many cases it rests on, with older ones weighing less. */
    double evidence() {
        return Arrays.stream(evidence).max().orElse(0);
    }

    /** The share of the cases that is withdrawn between two delays. */
    double withdrawn(int delay, int later) {
        double sum = 0;
        for (int next = Math.min(later, withdrawn.length - 1); next > Math.max(0, delay); next--) {
            sum += withdrawn[next];
        }
        return sum;
    }

    /** The relative variance of {@link #share} that comes from having few reports, by Greenwood's formula. */
    double doubt(int phase, int delay, int later) {
        double sum = 0;
        for (int next = Math.min(later, withdrawn.length - 1); next > Math.max(0, delay); next--) {
            double stays = 1 - hazard[phase][next];
            sum += information(hazard[phase][next], next) / (stays * stays * evidence[next]);
        }
        return sum;
    }

    /** One step of Newton's method for an effect that each group of cells shares, with a normal prior. */
    private void move(double[][] moved, Flows flows, int groups, IntBinaryOperator groupOf) {
        double[] surplus = new double[groups];
        double[] information = new double[groups];
        for (int phase = 0; phase < moved.length; phase++) {
            for (int delay = 1; delay < withdrawn.length; delay++) {
                double known = Math.max(0, flows.known[phase][delay]);
                int group = groupOf.applyAsInt(phase, delay);
                surplus[group] += flows.came[phase][delay] - moved[phase][delay] * known;
                information[group] += information(moved[phase][delay], delay) * known;
            }
        }
        for (int phase = 0; phase < moved.length; phase++) {
            for (int delay = 1; delay < withdrawn.length; delay++) {
                int group = groupOf.applyAsInt(phase, delay);
                moved[phase][delay] =
                        step(moved[phase][delay], delay, surplus[group] / (information[group] + 1 / DIFFERENCES));
            }
        }
    }

    /** Only corrections can make a hazard negative. */
    private double step(double from, int delay, double change) {
        double to = from + change * information(from, delay);
        return bounded(withdrawn[delay] > 0 ? to : Math.max(0, to));
    }

    /** The variance of what one known case adds, corrections included. */
    private double information(double share, int delay) {
        return Math.max(1e-9, Math.abs(share + withdrawn[delay]) * (1 - share) + withdrawn[delay]);
    }

    private static double bounded(double share) {
        return Math.max(-1, Math.min(GREATEST, share));
    }
}
