package org.loomap.results.analysis;

import jakarta.inject.Singleton;
import java.util.List;
import java.util.stream.IntStream;
import org.loomap.engine.pipeline.Decisions;
import org.loomap.messages.MessageCodec;
import org.loomap.messages.PipelineMessage.FitRequest;
import org.loomap.messages.Topic;
import org.loomap.results.outbox.Outbox;
import org.loomap.results.store.Database;
import org.loomap.service.Topics;

/** Asks for fits. Analyses take the partitions in turn, whichever replica asks, and each keeps its own. */
@Singleton
public final class FitQueue {
    private final Database database;
    private final Outbox outbox;
    private final Topics topics;

    FitQueue(Database database, Outbox outbox, Topics topics) {
        this.database = database;
        this.outbox = outbox;
        this.topics = topics;
    }

    /** Asks for the current round of a stored analysis, in the caller's transaction. */
    public void request(Analysis analysis) {
        // The entity of a new row does not know its position.
        List<Integer> partitions =
                partitions(analysis, database.number("select position from analysis where id = ?", analysis.id));
        List<List<Integer>> groups = Decisions.chainGroups(analysis.areas, analysis.settings());
        for (int group = 0; group < groups.size(); group++) {
            outbox.add(
                    Topic.FITS,
                    partitions.get(group),
                    analysis.id.toString(),
                    MessageCodec.encode(new FitRequest(analysis.run(), analysis.job(), groups.get(group))));
        }
    }

    /** The partition of each group of chains. */
    public List<Integer> partitions(Analysis analysis, long position) {
        int groups = Decisions.chainGroups(analysis.areas, analysis.settings()).size();
        return IntStream.range(0, groups)
                .mapToObj(group -> Math.floorMod(position * groups + group, topics.partitions(Topic.FITS)))
                .toList();
    }
}
