package org.loomap.engine;

/** Hears how a detection is getting on, from any of its threads. */
@FunctionalInterface
public interface DetectProgress {
    /** Hears nothing. */
    DetectProgress NONE = (done, total) -> {};

    /** Counts the periods of all series. */
    void advanced(long done, long total);
}
