package org.loomap.results.analysis.intake;

import jakarta.inject.Singleton;
import java.util.List;
import java.util.stream.IntStream;
import org.loomap.engine.step.Refit;
import org.loomap.engine.step.RefitTask;
import org.loomap.messages.MalformedMessageException;
import org.loomap.messages.MessageCodec;
import org.loomap.messages.PipelineMessage.Job;
import org.loomap.messages.PipelineMessage.RefitDone;
import org.loomap.messages.PipelineMessage.RefitRequest;
import org.loomap.results.analysis.Analysis;

/** An analysis's refits, as {@link WorkerTasks}. */
@Singleton
public final class RefitQueue {
    private final WorkerTasks workerTasks;

    RefitQueue(WorkerTasks workerTasks) {
        this.workerTasks = workerTasks;
    }

    /** Returns how many refits the tasks have. */
    public int open(Analysis analysis, List<RefitTask> tasks) {
        Job job = analysis.job();
        int first = workerTasks.nextNumber(analysis.id);
        workerTasks.open(
                analysis.id,
                IntStream.range(0, tasks.size())
                        .mapToObj(number -> MessageCodec.encode(
                                new RefitRequest(analysis.run(), job, first + number, tasks.get(number))))
                        .toList());
        return tasks.stream().mapToInt(task -> task.subjects().size()).sum();
    }

    /** Returns how many refits this adds: none for a duplicate. */
    int complete(Analysis analysis, Received<RefitDone> received) {
        RefitDone done = received.message();
        byte[] request = workerTasks
                .complete(analysis.id, done.number(), received.bytes())
                .orElse(null);
        if (request == null) {
            return 0;
        }
        RefitTask asked = MessageCodec.decode(request, RefitRequest.class).task();
        if (!asked.isAnsweredBy(done.refits())) {
            throw new MalformedMessageException("refit task " + done.number() + " was answered for other areas");
        }
        return asked.subjects().size();
    }

    public List<Refit> refits(Analysis analysis) {
        return workerTasks.outcomes(analysis.id).stream()
                .flatMap(outcome -> MessageCodec.decode(outcome, RefitDone.class).refits().stream())
                .toList();
    }
}
