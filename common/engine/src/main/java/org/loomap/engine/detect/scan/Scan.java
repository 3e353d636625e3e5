package org.loomap.engine.detect.scan;

import java.util.Arrays;
import org.loomap.engine.detect.count.Onset;

/** Finds the best window of each shape, over all durations (Kulldorff 1997, 2001). One thread's own. */
final class Scan {
    /** @param duration its place among the durations */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Window(Shape shape, int duration, int[] areas, double score) {
        boolean overlaps(Window other) {
            return Arrays.stream(areas)
                    .anyMatch(area -> Arrays.stream(other.areas).anyMatch(same -> same == area));
        }
    }

    private final Windows windows;
    private final ConnectedAreas connected;
    private final ScatteredAreas scattered;
    private final int[] everyArea;
    private final Window[] best = new Window[Shape.COUNT];
    private final double[] floors = new double[Shape.COUNT];
    private Excess[] maps = {};
    private int leastCases;

    Scan(Windows windows) {
        this.windows = windows;
        connected = new ConnectedAreas(windows.graph);
        scattered = new ScatteredAreas(windows.graph.size());
        everyArea = new int[windows.graph.size()];
        Arrays.setAll(everyArea, area -> area);
    }

    /**
     * By shape; one without any excess has no areas.
     *
     * @param byDuration the shortest first
     */
    Window[] best(Excess[] byDuration, int fewestCases) {
        maps = byDuration;
        leastCases = fewestCases;
        Arrays.fill(floors, 0);
        for (Shape shape : Shape.values()) {
            best[shape.place] = new Window(shape, 0, new int[0], 0);
        }
        for (int duration = 0; duration < maps.length; duration++) {
            Excess map = maps[duration];
            for (int area = 0; area < everyArea.length; area++) {
                double score = map.score(map.surplus[area], map.mean[area], map.ofRisk[area], 1, floor(Shape.AREA));
                offer(Shape.AREA, duration, everyArea, area, area + 1, score);
            }
            for (int chain = 0; chain + 1 < windows.starts.length; chain++) {
                int start = windows.starts[chain];
                along(start, windows.starts[chain + 1], duration);
            }
            connected.search(this, map, duration);
            scattered.search(this, map, duration);
        }
        return best.clone();
    }

    /** The same window over the duration in which these areas stand out most, in the maps that were last searched. */
    Window atItsPlainest(Window window, int[] areas) {
        int plainest = window.duration();
        for (int duration = 0; duration < maps.length; duration++) {
            if (maps[duration].uncapped(areas) > maps[plainest].uncapped(areas)
                    && isEligible(duration, areas, 0, areas.length)) {
                plainest = duration;
            }
        }
        return new Window(window.shape(), plainest, window.areas(), window.score());
    }

    /** The score that a window must beat. */
    double floor(Shape shape) {
        return floors[shape.place];
    }

    /** Keeps the window of these members if it is the best so far, has enough cases, and is not over. */
    void offer(Shape shape, int duration, int[] members, int from, int to, double score) {
        if (score > floor(shape) && isEligible(duration, members, from, to)) {
            floors[shape.place] = score;
            best[shape.place] = new Window(shape, duration, Arrays.copyOfRange(members, from, to), score);
        }
    }

    private void along(int start, int end, int duration) {
        Excess map = maps[duration];
        int[] members = windows.members;
        double[] capped = map.capped;
        double[] means = map.mean;
        double leverage = map.leverage;
        int firstLarge = start + Windows.LARGEST_SMALL;
        double surplus = 0;
        double mean = 0;
        double ofRisk = 0;
        int summed = start;
        for (int place = start; place < end; place++) {
            surplus += capped[members[place]];
            mean += means[members[place]];
            Shape shape = place < firstLarge ? Shape.SMALL : Shape.LARGE;
            double floor = floor(shape);
            // Pearson's statistic bounds the score, and rules out nearly all windows at once.
            if (surplus * Math.abs(surplus) > 2 * floor * mean * (1 - leverage * mean) && windows.ends[place]) {
                ofRisk += sum(map.ofRisk, members, summed, place + 1);
                summed = place + 1;
                offer(shape, duration, members, start, summed, map.score(surplus, mean, ofRisk, summed - start, floor));
            }
        }
    }

    private boolean isEligible(int duration, int[] members, int from, int to) {
        Excess map = maps[duration];
        if (duration > 0) {
            double risk = 1 + sum(map.surplus, members, from, to) / sum(map.mean, members, from, to);
            for (int shorter = 0; shorter < duration; shorter++) {
                double mean = sum(maps[shorter].mean, members, from, to);
                if (mean == 0 || Onset.isOver(mean + sum(maps[shorter].surplus, members, from, to), mean, risk)) {
                    return false;
                }
            }
        }
        return leastCases <= 1 || sum(map.cases, members, from, to) >= leastCases;
    }

    static double sum(double[] values, int[] members, int from, int to) {
        double sum = 0;
        for (int place = from; place < to; place++) {
            sum += values[members[place]];
        }
        return sum;
    }
}
