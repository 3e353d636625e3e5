package org.loomap.results.analysis.watchdog;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import org.loomap.results.analysis.Analysis;
import org.loomap.results.analysis.finding.Results;
import org.loomap.results.analysis.intake.Pieces;
import org.loomap.results.analysis.intake.WorkerTasks;
import org.loomap.results.background.Loop;
import org.loomap.results.store.Database;

/** Deletes the working data that analyses no longer need. */
@Singleton
final class WorkingData {
    private final Database database;
    private final Pieces pieces;
    private final WorkerTasks workerTasks;
    private final Results results;
    private final Loop loop = new Loop("loomap-leftovers", Duration.ofSeconds(5), this::dropSpent);

    WorkingData(Database database, Pieces pieces, WorkerTasks workerTasks, Results results) {
        this.database = database;
        this.pieces = pieces;
        this.workerTasks = workerTasks;
        this.results = results;
    }

    /** All that has been computed for it, in the caller's transaction. */
    void dropAllOf(Analysis analysis) {
        pieces.dropPartials(analysis);
        pieces.dropTraces(analysis);
        workerTasks.drop(analysis.id);
        results.drop(analysis);
    }

    void start(@Observes StartupEvent start) {
        loop.start();
    }

    void stop(@Observes ShutdownEvent stop) {
        loop.close();
    }

    private Duration dropSpent() {
        boolean more = database.call(() -> {
            workerTasks.dropSpent();
            return pieces.dropSomeSpent();
        });
        return more ? Duration.ZERO : Loop.UNTIL_WOKEN;
    }
}
