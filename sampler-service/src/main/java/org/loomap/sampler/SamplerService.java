package org.loomap.sampler;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Future;
import java.util.function.BooleanSupplier;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.jboss.logging.Logger;
import org.loomap.engine.step.DrawSink;
import org.loomap.engine.step.Tile;
import org.loomap.engine.step.Trace;
import org.loomap.messages.PipelineMessage;
import org.loomap.messages.PipelineMessage.FitRequest;
import org.loomap.messages.PipelineMessage.FitStarted;
import org.loomap.messages.PipelineMessage.TileDrawn;
import org.loomap.messages.PipelineMessage.TraceDrawn;
import org.loomap.messages.Run;
import org.loomap.messages.Topic;
import org.loomap.service.Backlog;
import org.loomap.service.Fitters;
import org.loomap.service.Publisher;
import org.loomap.service.Retry;
import org.loomap.service.TaskRunner;
import org.loomap.service.Topics;

@Singleton
final class SamplerService {
    private static final String CHANNEL = "fits";
    private static final Logger LOG = Logger.getLogger(SamplerService.class);

    /** Messages of one fit that may be on their way to the broker. */
    private static final int UNCONFIRMED = 8;

    /** Nothing can be done with a trace before the last, and those that arrive together share a transaction. */
    private static final int TRACES_GATHERED = 16;

    private final TaskRunner<FitRequest> runner;
    private final Fitters fitters;
    private final Publisher publisher;
    private final Backlog backlog;
    private final Counter tiles;
    private final Counter draws;

    SamplerService(
            TaskRunner.Factory runners, Fitters fitters, Publisher publisher, Topics topics, MeterRegistry metrics) {
        this.runner = runners.open(Topic.FITS, FitRequest.class, this::sample);
        this.fitters = fitters;
        this.publisher = publisher;
        this.backlog = new Backlog(topics, Topic.TILES);
        this.tiles = metrics.counter("loomap.tiles.drawn");
        this.draws = metrics.counter("loomap.draws");
    }

    @Incoming(CHANNEL)
    CompletionStage<Void> receive(Message<byte[]> message) {
        runner.accept(message);
        return CompletableFuture.completedFuture(null);
    }

    private void sample(FitRequest request, BooleanSupplier cancelled) {
        Run run = request.run();
        LOG.infof("Sampling chains %s, round %d", request.chains(), run.round());
        KafkaSink sink = new KafkaSink(run, cancelled);
        sink.send(Topic.REPORTS, new FitStarted(run));
        fitters.of(request.job(), cancelled).sample(run.round(), request.chains(), sink, cancelled);
        sink.sendTraces();
        sink.awaitAllBut(0);
    }

    private record Sent(Topic topic, PipelineMessage message, Future<?> confirmation) {}

    private final class KafkaSink implements DrawSink {
        private final Run run;
        private final BooleanSupplier cancelled;
        private final Queue<Sent> unconfirmed = new ArrayDeque<>();
        private final List<Trace> traces = new ArrayList<>();

        KafkaSink(Run run, BooleanSupplier cancelled) {
            this.run = run;
            this.cancelled = cancelled;
        }

        @Override
        public void accept(Tile tile) {
            backlog.awaitRoom(cancelled);
            send(Topic.TILES, new TileDrawn(run, tile));
            tiles.increment();
            draws.increment(tile.block() == 0 ? tile.draws() : 0);
        }

        @Override
        public void accept(Trace trace) {
            traces.add(trace);
            if (traces.size() == TRACES_GATHERED) {
                sendTraces();
            }
        }

        void sendTraces() {
            traces.forEach(trace -> send(Topic.REPORTS, new TraceDrawn(run, trace)));
            traces.clear();
        }

        void send(Topic topic, PipelineMessage message) {
            unconfirmed.add(new Sent(topic, message, publisher.send(topic, message)));
            awaitAllBut(UNCONFIRMED);
        }

        void awaitAllBut(int open) {
            while (unconfirmed.size() > open) {
                Sent sent = unconfirmed.remove();
                try {
                    Retry.await(sent.confirmation);
                } catch (IllegalStateException e) {
                    // A long outage must not cost hours of sampling.
                    Retry.throughOutages(() -> Retry.await(publisher.send(sent.topic, sent.message)), cancelled);
                }
            }
        }
    }
}
