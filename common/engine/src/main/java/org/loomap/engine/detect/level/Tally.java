package org.loomap.engine.detect.level;

import org.loomap.engine.detect.fit.CountModel;

/**
 * Some cells taken as one count.
 *
 * @param mean at the level that they were added up for
 */
public record Tally(int cells, double count, double size, double mean) {
    public static final Tally NONE = new Tally(0, 0, 0, 0);

    public Tally plus(Tally other) {
        return new Tally(cells + other.cells, count + other.count, size + other.size, mean + other.mean);
    }

    /** The same cells if their odds were so many times as great. */
    public Tally times(CountModel model, double factor) {
        return cells == 0 ? this : new Tally(cells, count, size, model.mean(size, factor * model.odds(mean, size)));
    }

    public double logOdds(CountModel model) {
        return model.logOdds(mean, size);
    }
}
