package org.loomap.results.outbreak.page;

import java.util.ArrayList;
import java.util.List;

/** The periods that one small map shows together, from the index {@code first} to before {@code end}. */
record Frame(int first, int end, Phase phase) {
    private static final int MOST = 8;
    private static final int MOST_BESIDE = 2;

    enum Phase {
        BEFORE,
        DURING,
        AFTER
    }

    /** Of equal length as far as may be, and none partly within the outbreak, which has the periods {@code since} to {@code until}. */
    static List<Frame> around(int since, int until, int periods) {
        int width = (until - since) / (MOST - 2) + 1;
        int beside = width * Math.min(MOST_BESIDE, (MOST - (until - since) / width - 1) / 2);
        List<Frame> frames = new ArrayList<>();
        add(frames, since - Math.min(beside, since / width * width), since, width, Phase.BEFORE);
        add(frames, since, until + 1, width, Phase.DURING);
        add(frames, until + 1, Math.min(periods, until + 1 + beside), width, Phase.AFTER);
        return frames;
    }

    private static void add(List<Frame> frames, int from, int end, int width, Phase phase) {
        for (int first = from; first < end; first += width) {
            frames.add(new Frame(first, Math.min(end, first + width), phase));
        }
    }
}
