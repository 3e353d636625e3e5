package org.loomap.worker;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.BooleanSupplier;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.jboss.logging.Logger;
import org.loomap.engine.step.Refit;
import org.loomap.messages.PipelineMessage.DetectRequest;
import org.loomap.messages.PipelineMessage.NowcastRequest;
import org.loomap.messages.PipelineMessage.RefitDone;
import org.loomap.messages.PipelineMessage.RefitRequest;
import org.loomap.messages.PipelineMessage.WorkerRequest;
import org.loomap.messages.Topic;
import org.loomap.service.Fitters;
import org.loomap.service.Publisher;
import org.loomap.service.Retry;
import org.loomap.service.TaskRunner;

@Singleton
final class LoocvWorker {
    private static final String CHANNEL = "refits";
    private static final Logger LOG = Logger.getLogger(LoocvWorker.class);

    private final TaskRunner<WorkerRequest> runner;
    private final SeriesTester tester;
    private final Fitters fitters;
    private final Publisher publisher;
    private final Counter refitted;

    LoocvWorker(
            TaskRunner.Factory runners,
            SeriesTester tester,
            Fitters fitters,
            Publisher publisher,
            MeterRegistry metrics) {
        this.runner = runners.open(Topic.REFITS, WorkerRequest.class, this::perform);
        this.tester = tester;
        this.fitters = fitters;
        this.publisher = publisher;
        this.refitted = metrics.counter("loomap.refits");
    }

    @Incoming(CHANNEL)
    CompletionStage<Void> receive(Message<byte[]> message) {
        runner.accept(message);
        return CompletableFuture.completedFuture(null);
    }

    private void perform(WorkerRequest request, BooleanSupplier cancelled) {
        if (request instanceof DetectRequest detect) {
            tester.test(detect, cancelled);
        } else if (request instanceof NowcastRequest nowcast) {
            tester.nowcast(nowcast, cancelled);
        } else {
            refit((RefitRequest) request, cancelled);
        }
    }

    private void refit(RefitRequest request, BooleanSupplier cancelled) {
        LOG.infof(
                "Refitting task %d, of %d areas",
                request.number(), request.task().subjects().size());
        List<Refit> refits = fitters.of(request.job(), cancelled).refit(request.task(), cancelled);
        RefitDone done = new RefitDone(request.run(), request.number(), refits);
        Retry.throughOutages(() -> Retry.await(publisher.send(Topic.REPORTS, done)), cancelled);
        refitted.increment(refits.size());
    }
}
