package org.loomap.engine.detect.scan;

import java.util.Arrays;
import org.loomap.engine.detect.baseline.Baseline;
import org.loomap.engine.detect.baseline.History;
import org.loomap.engine.detect.baseline.Tails;
import org.loomap.engine.detect.fit.Chance;
import org.loomap.engine.detect.fit.Fit;
import org.loomap.engine.detect.fit.Posterior;
import org.loomap.engine.numeric.PlainMath;
import org.loomap.engine.numeric.SmallCholesky;

/**
 * Simulates the recent periods without an outbreak, and scans them at a known spread. Where the spread is poorly known,
 * averaging over it raises the highest scores, so the simulated maps that score high are then treated like real ones.
 */
final class QuietMaps {
    /** Odds this far against an outbreak are no signal, so lower scores need not be told apart. */
    static final double FLOOR = -4;

    /** Lower scores stay out of the tail when the spread is averaged over. */
    private static final double WORTH_AVERAGING = -2.2;

    /** A real map's windows are proposed by its own fits, and score this much more than the known spread's. */
    private static final double WIDER_SEARCH = 0.15;

    /** With more areas the averaging moves a score by less than the allowance for ties. */
    private static final int SMALL_MAP = 400;

    /** So it does after this many periods, unless variation is more than a given share of a count's variance. */
    private static final int SHORT_PAST = 8;

    private static final double MOSTLY_VARIATION = 0.35;

    private final RecentMaps maps;
    private final Posterior[] observed;
    private final Baseline baseline;
    private final History history;
    private final Fit quiet;
    private final Chance chance;
    private final int recent;
    private final double sd;
    private final boolean averages;

    /** By recent period and area: the log odds round which variation is drawn. */
    private final double[][] logOdds;

    /** Turns independent fields into ones that linger as the past's did. */
    private final double[][] mixing;

    private final Scan[] scans;
    private final boolean[] noneBlocked;

    /**
     * @param observed the posterior of each duration's real counts
     * @param quiet the fit of the tested period from which to simulate
     */
    QuietMaps(RecentMaps maps, Windows windows, Posterior[] observed, Fit quiet, Chance chance) {
        this.observed = observed;
        this.maps = maps;
        this.quiet = quiet;
        this.chance = chance;
        baseline = maps.baseline;
        history = baseline.history;
        recent = history.periods() - history.past;
        Tails tails = baseline.tails();
        sd = tails == null ? quiet.sd() : tails.normalSd();
        averages = history.areas() <= SMALL_MAP
                && tails == null
                && (history.past < SHORT_PAST || shareOfVariation(quiet) > MOSTLY_VARIATION);
        noneBlocked = new boolean[history.areas()];
        logOdds = new double[recent][history.areas()];
        double[][] means = new double[recent][history.areas()];
        for (int row = 0; row < recent; row++) {
            int period = history.past + row;
            for (int area = 0; area < history.areas(); area++) {
                logOdds[row][area] = history.past == 0
                        ? quiet.cells().offset()[area] + quiet.regression(area)
                        : PlainMath.log(maps.level[period] * baseline.relativeOdds(period, area))
                                - (baseline.uncertainty(area) + sd * sd) / 2;
                means[row][area] = history.model.mean(history.size[period][area], PlainMath.exp(logOdds[row][area]));
            }
        }
        mixing = mixing();
        scans = new Scan[maps.byDuration.size()];
        for (int duration = 0; duration < scans.length; duration++) {
            RecentMaps.Summed map = maps.byDuration.get(duration);
            Fit fit = new Fit(map.cells().withCounts(sum(means, map)), quiet.field(), sd * map.relativeSd(), null);
            scans[duration] = new Scan(windows, fit);
        }
    }

    /** The best score of one simulated search. */
    double nextBestScore() {
        double[][] counts = drawCounts();
        double best = FLOOR;
        int areas = 0;
        for (int duration = 0; duration < scans.length; duration++) {
            RecentMaps.Summed map = maps.byDuration.get(duration);
            scans[duration].fit().refit(sum(counts, map));
            double floor = (averages ? FLOOR : best) - map.logWeight();
            double score = scans[duration].bestScore(floor, noneBlocked);
            if (averages && score + map.logWeight() > WORTH_AVERAGING) {
                score = averagedScore(scans[duration], observed[duration], score);
            }
            if (score > best - map.logWeight()) {
                best = score + map.logWeight();
                areas = scans[duration].bestSize();
            }
        }
        return maps.tempered(best, areas);
    }

    private static double shareOfVariation(Fit fit) {
        double sum = 0;
        int cells = 0;
        for (int area = 0; area < fit.cells().length(); area++) {
            double variation = fit.sd() * fit.sd() * fit.information(area);
            sum += variation / (1 + variation);
            cells += fit.cells().has(area) ? 1 : 0;
        }
        return sum / cells;
    }

    private double averagedScore(Scan scan, Posterior near, double known) {
        Posterior posterior = near.on(scan.fit().cells());
        double best = FLOOR;
        for (Scan.Window window : scan.bestAreaAndCluster(noneBlocked)) {
            if (window.score() > known - 2) {
                best = Math.max(
                        best, window.logWeight() + window.evidence(posterior).log());
            }
        }
        return best + WIDER_SEARCH;
    }

    private double[][] drawCounts() {
        double[] lasting = baseline.drawError(chance);
        double[][] fields = new double[recent][];
        Arrays.setAll(fields, row -> quiet.field().draw(chance));
        double[][] counts = new double[recent][];
        for (int row = 0; row < recent; row++) {
            counts[row] = drawPeriod(row, fields, lasting);
        }
        return counts;
    }

    private double[] drawPeriod(int row, double[][] fields, double[] lasting) {
        Tails tails = baseline.tails();
        double[] sizes = history.size[history.past + row];
        double[] counts = new double[sizes.length];
        for (int area = 0; area < counts.length; area++) {
            if (sizes[area] > 0) {
                double variation = 0;
                for (int other = 0; other <= row; other++) {
                    variation += mixing[row][other] * fields[other][area];
                }
                double own = tails == null ? sd : tails.drawSd(chance);
                double odds = PlainMath.exp(logOdds[row][area] + lasting[area] + own * variation);
                counts[area] = chance.count(history.model, sizes[area], odds);
            }
        }
        return counts;
    }

    private double[] sum(double[][] byRecentPeriod, RecentMaps.Summed map) {
        double[] sum = new double[history.areas()];
        for (int row = map.first() - history.past; row < recent; row++) {
            for (int area = 0; area < sum.length; area++) {
                sum[area] += byRecentPeriod[row][area];
            }
        }
        return sum;
    }

    /** The Cholesky factor L of the recent periods' covariance C, by rows: row i of L is L^-1 times row i of C. */
    private double[][] mixing() {
        SmallCholesky lingering = new SmallCholesky(recent);
        double[][] rows = new double[recent][recent];
        for (int row = 0; row < recent; row++) {
            for (int column = 0; column < recent; column++) {
                rows[row][column] = baseline.covariance(history.past + row, history.past + column);
                if (column <= row) {
                    lingering.set(row, column, rows[row][column]);
                }
            }
        }
        if (!lingering.factor()) {
            throw new IllegalStateException("the recent periods' covariance is not positive definite");
        }
        for (double[] row : rows) {
            lingering.solveLower(row);
        }
        return rows;
    }
}
