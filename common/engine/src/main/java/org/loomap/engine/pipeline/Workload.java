package org.loomap.engine.pipeline;

import java.util.concurrent.atomic.AtomicLong;

/** The site updates that this JVM has been asked for, and which vector lanes could have done. */
final class Workload {
    private static final AtomicLong SITE_UPDATES = new AtomicLong();

    private Workload() {}

    static long addAndGet(double siteUpdates) {
        return SITE_UPDATES.addAndGet((long) Math.min(siteUpdates, 1e12));
    }
}
