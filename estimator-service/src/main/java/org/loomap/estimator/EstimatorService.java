package org.loomap.estimator;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.smallrye.reactive.messaging.annotations.Blocking;
import jakarta.inject.Singleton;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Semaphore;
import java.util.function.BooleanSupplier;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.jboss.logging.Logger;
import org.loomap.engine.pipeline.Estimator;
import org.loomap.engine.step.Tile;
import org.loomap.messages.PipelineMessage.TileDrawn;
import org.loomap.messages.PipelineMessage.TileEstimated;
import org.loomap.messages.Topic;
import org.loomap.service.Backlog;
import org.loomap.service.Publisher;
import org.loomap.service.Retry;
import org.loomap.service.TaskRunner;
import org.loomap.service.Topics;

@Singleton
final class EstimatorService {
    private static final String CHANNEL = "tiles";
    private static final Logger LOG = Logger.getLogger(EstimatorService.class);

    private final TaskRunner<TileDrawn> runner;
    private final Publisher publisher;
    private final Backlog backlog;
    private final Counter tiles;

    /** Tiles held in memory. The rest wait in Kafka. */
    private final Semaphore room;

    EstimatorService(TaskRunner.Factory runners, Publisher publisher, Topics topics, MeterRegistry metrics) {
        this.runner = runners.open(Topic.TILES, TileDrawn.class, this::estimate);
        this.publisher = publisher;
        this.backlog = new Backlog(topics, Topic.PARTIALS);
        this.tiles = metrics.counter("loomap.tiles.estimated");
        this.room = new Semaphore(4 * runners.threads());
    }

    @Incoming(CHANNEL)
    @Blocking
    CompletionStage<Void> receive(Message<byte[]> message) throws InterruptedException {
        room.acquire();
        runner.accept(message).whenComplete((done, failure) -> room.release());
        return CompletableFuture.completedFuture(null);
    }

    private void estimate(TileDrawn drawn, BooleanSupplier cancelled) {
        Tile tile = drawn.tile();
        if (tile.chain() == 0 && tile.batch() == 0 && tile.block() == 0) {
            LOG.infof("Estimating the first tile of round %d", drawn.run().round());
        }
        backlog.awaitRoom(cancelled);
        Retry.await(publisher.send(Topic.PARTIALS, new TileEstimated(drawn.run(), Estimator.estimate(tile))));
        tiles.increment();
    }
}
