package org.loomap.engine.detect.scan;

/**
 * The families of windows. Each is judged against its own null distribution, and has its share of the false alarms. Single
 * areas get little: a lone outbreak is usually far beyond any limit, while the other shapes are found near theirs.
 */
enum Shape {
    AREA(0, 0.15),
    SMALL(1, 0.35),
    LARGE(2, 0.15),
    /** Whichever high areas border each other, such as along a road or a river. */
    CONNECTED(3, 0.1),
    SCATTERED(4, 0.25);

    static final int COUNT = values().length;

    /** In the arrays of scores, which the search reads too often for a map. */
    final int place;

    final double share;

    Shape(int place, double share) {
        this.place = place;
        this.share = share;
    }

    /** Whether its windows are laid down before the counts are seen. */
    boolean isFixed() {
        return this != CONNECTED && this != SCATTERED;
    }
}
