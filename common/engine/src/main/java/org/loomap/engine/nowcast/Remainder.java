package org.loomap.engine.nowcast;

/**
 * What is still to come of a count.
 *
 * @param added the mean of the cases that will be reported
 * @param withdrawn the mean of those that will be taken back
 * @param error the standard deviation of the net mean
 */
record Remainder(double added, double withdrawn, double error) {
    static final Remainder NONE = new Remainder(0, 0, 0);

    double net() {
        return added - withdrawn;
    }

    /** Of another period of the same areas. Both lean on one level, so their errors add up. */
    Remainder plus(Remainder other) {
        return new Remainder(added + other.added, withdrawn + other.withdrawn, error + other.error);
    }
}
