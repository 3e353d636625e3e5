package org.loomap.results.analysis;

import jakarta.inject.Singleton;
import org.loomap.results.http.Limits;
import org.loomap.results.http.Refusal;
import org.loomap.results.store.Database;

/** Bounds the queue of analyses. One that is admitted may bring many, as a long table does. */
@Singleton
public final class Admission {
    private static final long LOCK = 0x61646d6974L;
    private static final String IN_PIPELINE =
            "select count(*) from analysis where status in ('QUEUED', 'RUNNING') and due_at is null";

    private final Database database;
    private final int most;

    Admission(Database database, Limits limits) {
        this.database = database;
        this.most = limits.analyses();
    }

    /** Refuses if the queue is full. In a transaction, the room is kept until its end. */
    public void requireRoom() {
        database.run(() -> {
            database.lock(LOCK);
            if (database.number(IN_PIPELINE) >= most) {
                throw Refusal.busy(most + " analyses are queued or running, which is the limit.");
            }
        });
    }

    /** How many analyses one load may have in the pipeline: enough for every sampler, but never the whole queue. */
    public int width(int partitions) {
        return Math.max(1, Math.min(partitions, most / 2));
    }

    /** Reanalyses are counted among themselves, so that no amount of other work keeps them out. */
    public boolean hasRoomForReanalysis() {
        return database.call(() -> database.number(IN_PIPELINE + " and counts_since is not null")) < most;
    }
}
