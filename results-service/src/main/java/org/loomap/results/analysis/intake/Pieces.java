package org.loomap.results.analysis.intake;

import jakarta.inject.Singleton;
import java.util.List;
import java.util.function.Consumer;
import org.loomap.engine.step.Layout;
import org.loomap.engine.step.Partial;
import org.loomap.engine.step.Trace;
import org.loomap.messages.MalformedMessageException;
import org.loomap.messages.MessageCodec;
import org.loomap.messages.PipelineMessage.TileEstimated;
import org.loomap.messages.PipelineMessage.TraceDrawn;
import org.loomap.results.analysis.Analysis;
import org.loomap.results.store.Database;

/** A fit's partials and traces, kept as they came and keyed by their place, so that a duplicate changes nothing. */
@Singleton
public final class Pieces {
    /** Rows of up to 1 MB, few enough for one statement to stay far within the connection's time-out. */
    private static final int DROPPED_AT_ONCE = 200;

    private final Database database;

    Pieces(Database database) {
        this.database = database;
    }

    /** Returns how many the round now has. */
    long addPartials(Analysis analysis, List<Received<TileEstimated>> received) {
        Layout layout = analysis.layout();
        database.updateAll(
                "insert into partial values (?, ?, ?, ?, ?, ?) on conflict do nothing",
                received.stream()
                        .map(each -> {
                            Partial partial = each.message().partial();
                            requireWithin(layout, partial.chain(), partial.batch(), partial.block());
                            return List.<Object>of(
                                    analysis.id,
                                    analysis.progress().round(),
                                    partial.block(),
                                    partial.batch(),
                                    partial.chain(),
                                    each.bytes());
                        })
                        .toList());
        return database.number(
                "select count(*) from partial where analysis_id = ? and round = ?",
                analysis.id,
                analysis.progress().round());
    }

    /** Returns how many the round now has. */
    int addTraces(Analysis analysis, List<Received<TraceDrawn>> received) {
        Layout layout = analysis.layout();
        database.updateAll(
                "insert into trace values (?, ?, ?, ?, ?) on conflict do nothing",
                received.stream()
                        .map(each -> {
                            Trace trace = each.message().trace();
                            requireWithin(layout, trace.chain(), trace.batch(), 0);
                            return List.<Object>of(
                                    analysis.id,
                                    analysis.progress().round(),
                                    trace.batch(),
                                    trace.chain(),
                                    each.bytes());
                        })
                        .toList());
        return (int) database.number(
                "select count(*) from trace where analysis_id = ? and round = ?",
                analysis.id,
                analysis.progress().round());
    }

    /** In the order in which they must be merged. */
    public void eachPartial(Analysis analysis, Consumer<Partial> consumer) {
        database.stream(
                "select message from partial where analysis_id = ? and round = ? order by block, batch, chain",
                row -> MessageCodec.decode(row.getBytes(1), TileEstimated.class).partial(),
                consumer,
                analysis.id,
                analysis.progress().round());
    }

    public List<Trace> traces(Analysis analysis) {
        return database.list(
                "select message from trace where analysis_id = ? and round = ?",
                row -> MessageCodec.decode(row.getBytes(1), TraceDrawn.class).trace(),
                analysis.id,
                analysis.progress().round());
    }

    public void dropTraces(Analysis analysis) {
        database.update("delete from trace where analysis_id = ?", analysis.id);
    }

    public void dropPartials(Analysis analysis) {
        int dropped;
        do {
            dropped = dropSomePartials("a.id = ?", analysis.id);
        } while (dropped == DROPPED_AT_ONCE);
    }

    /**
     * Gigabytes take a while to delete, so no analysis waits for this. Returns whether there are more. Rows that are locked
     * are skipped: deleting a period or a study takes them in another order, and waiting for it would be a deadlock.
     */
    public boolean dropSomeSpent() {
        database.update("""
                delete from trace where ctid = any(array(select t.ctid from trace t join analysis a on a.id = t.analysis_id
                  where a.finished_at is not null for update of t skip locked))""");
        return dropSomePartials("a.finished_at is not null or a.stage = 'REFIT' or a.round > p.round")
                == DROPPED_AT_ONCE;
    }

    private int dropSomePartials(String condition, Object... values) {
        return database.update(
                "delete from partial where ctid = any(array(select p.ctid from partial p"
                        + " join analysis a on a.id = p.analysis_id where " + condition + " limit " + DROPPED_AT_ONCE
                        + " for update of p skip locked))",
                values);
    }

    private static void requireWithin(Layout layout, int chain, int batch, int block) {
        if (Math.min(chain, Math.min(batch, block)) < 0
                || chain >= layout.chains()
                || batch >= layout.batches()
                || block >= layout.blocks()) {
            throw new MalformedMessageException(
                    "the fit has no chain " + chain + ", batch " + batch + ", block " + block);
        }
    }
}
