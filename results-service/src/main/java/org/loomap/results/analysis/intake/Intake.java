package org.loomap.results.analysis.intake;

import io.smallrye.reactive.messaging.annotations.Blocking;
import io.smallrye.reactive.messaging.kafka.api.IncomingKafkaRecordBatchMetadata;
import jakarta.inject.Singleton;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.header.Header;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.jboss.logging.Logger;
import org.loomap.messages.MalformedMessageException;
import org.loomap.messages.MessageCodec;
import org.loomap.messages.MessageVersion;
import org.loomap.messages.PipelineMessage;
import org.loomap.messages.PipelineMessage.DetectDone;
import org.loomap.messages.PipelineMessage.FitStarted;
import org.loomap.messages.PipelineMessage.NowcastDone;
import org.loomap.messages.PipelineMessage.RefitDone;
import org.loomap.messages.PipelineMessage.TileEstimated;
import org.loomap.messages.PipelineMessage.TraceDrawn;
import org.loomap.messages.Run;
import org.loomap.messages.Topic;
import org.loomap.results.analysis.Analyses;
import org.loomap.results.analysis.Analysis;
import org.loomap.results.analysis.PipelineProgress;
import org.loomap.results.analysis.Stage;
import org.loomap.results.analysis.Status;
import org.loomap.results.store.Database;
import org.loomap.service.Handler;
import org.loomap.service.Retry;
import org.loomap.service.Stops;

/** Stores what the other services send, a batch of records at a time. */
@Singleton
final class Intake {
    private static final String PARTIALS = "partials";
    private static final String REPORTS = "reports";
    private static final String DEAD_LETTERS = "dead-letters";
    private static final Logger LOG = Logger.getLogger(Intake.class);

    private final Database database;
    private final Analyses analyses;
    private final Pieces pieces;
    private final RefitQueue refitQueue;
    private final DetectionQueue detectionQueue;
    private final NowcastQueue nowcastQueue;
    private final Handler handler;
    private final Stops stops;

    Intake(
            Database database,
            Analyses analyses,
            Pieces pieces,
            RefitQueue refitQueue,
            DetectionQueue detectionQueue,
            NowcastQueue nowcastQueue,
            Handler handler,
            Stops stops) {
        this.nowcastQueue = nowcastQueue;
        this.database = database;
        this.analyses = analyses;
        this.pieces = pieces;
        this.refitQueue = refitQueue;
        this.detectionQueue = detectionQueue;
        this.handler = handler;
        this.stops = stops;
    }

    @Incoming(PARTIALS)
    @Blocking
    CompletionStage<Void> partials(Message<List<byte[]>> batch) {
        return receive(batch);
    }

    @Incoming(REPORTS)
    @Blocking
    CompletionStage<Void> reports(Message<List<byte[]>> batch) {
        return receive(batch);
    }

    @Incoming(DEAD_LETTERS)
    @Blocking
    CompletionStage<Void> deadLetters(Message<List<byte[]>> batch) {
        for (ConsumerRecord<String, byte[]> letter : records(batch)) {
            if (header(letter, Handler.TOPIC_HEADER).equals(Topic.COUNTS.topicName())
                    || MessageVersion.isOutdated(Handler.payload(letter))) {
                continue;
            }
            String reason = "A message on " + header(letter, Handler.TOPIC_HEADER) + " could not be handled: "
                    + header(letter, Handler.REASON_HEADER);
            try {
                UUID analysis = UUID.fromString(String.valueOf(letter.key()));
                Retry.throughOutages(
                        () -> Handler.about(analysis, () -> fail(analysis, reason)), stops::isShuttingDown);
            } catch (RuntimeException e) {
                LOG.warnf("A dead letter failed no analysis. %s", reason);
            }
        }
        return stops.isShuttingDown() ? CompletableFuture.completedFuture(null) : batch.ack();
    }

    private void fail(UUID id, String reason) {
        if (!analyses.fail(id, reason)) {
            database.run(() -> nowcastQueue.fail(id, reason));
        }
    }

    private CompletionStage<Void> receive(Message<List<byte[]>> batch) {
        List<ConsumerRecord<String, byte[]>> records = records(batch);
        try {
            store(records);
        } catch (RuntimeException somethingInTheBatch) {
            // One by one, to wait out an outage or to find the record at fault.
            for (ConsumerRecord<String, byte[]> record : records) {
                if (!handler.handle(record, () -> store(List.of(record)))) {
                    return CompletableFuture.completedFuture(null);
                }
            }
        }
        return batch.ack();
    }

    private void store(List<ConsumerRecord<String, byte[]>> records) {
        records.stream()
                .map(Handler::payload)
                .filter(bytes -> !MessageVersion.isOutdated(bytes))
                .map(bytes -> new Received<>(MessageCodec.decode(bytes, PipelineMessage.class), bytes))
                .collect(Collectors.groupingBy(received -> received.message().run()))
                .forEach((run, received) -> database.run(() -> store(run, received)));
    }

    private void store(Run run, List<Received<PipelineMessage>> received) {
        only(NowcastDone.class, received).forEach(done -> nowcastQueue.receive(done.message()));
        Analysis analysis = Analysis.lockIfActive(run.analysis()).orElse(null);
        if (analysis == null || analysis.progress().round() != run.round()) {
            return;
        }
        List<Received<TileEstimated>> partials = only(TileEstimated.class, received);
        List<Received<TraceDrawn>> traces = only(TraceDrawn.class, received);
        List<Received<RefitDone>> refits = only(RefitDone.class, received);
        List<Received<DetectDone>> tests = only(DetectDone.class, received);
        if (partials.size()
                        + tests.size()
                        + traces.size()
                        + refits.size()
                        + only(FitStarted.class, received).size()
                < received.size()) {
            throw new MalformedMessageException("it belongs on another topic");
        }
        PipelineProgress before = analysis.progress();
        PipelineProgress progress = before;
        if (!partials.isEmpty() && before.stage() != Stage.REFIT) {
            database.commitLazily();
            progress = progress.withTiles(pieces.addPartials(analysis, partials));
        }
        if (!traces.isEmpty() && before.stage() == Stage.SAMPLE) {
            progress = progress.withTraces(pieces.addTraces(analysis, traces));
        }
        for (Received<RefitDone> refit : refits) {
            progress = progress.withRefits(
                    progress.refitsDone() + refitQueue.complete(analysis, refit), progress.refitsTotal());
        }
        for (Received<DetectDone> test : tests) {
            progress = progress.withRefits(
                    progress.refitsDone() + detectionQueue.receive(analysis, test.message()), progress.refitsTotal());
        }
        boolean starting = analysis.status() == Status.QUEUED;
        if (starting) {
            Handler.about(analysis.id, () -> LOG.infof("Running, on %d areas", analysis.areas));
        }
        if (starting || !progress.equals(before)) {
            analysis.progressTo(progress, Instant.now());
            analyses.announce(analysis);
        }
    }

    private static <T extends PipelineMessage> List<Received<T>> only(
            Class<T> type, List<Received<PipelineMessage>> all) {
        return all.stream()
                .filter(each -> type.isInstance(each.message()))
                .map(each -> new Received<>(type.cast(each.message()), each.bytes()))
                .toList();
    }

    @SuppressWarnings("unchecked") // Every channel has these deserializers.
    private static List<ConsumerRecord<String, byte[]>> records(Message<List<byte[]>> batch) {
        ConsumerRecords<String, byte[]> polled = batch.getMetadata(IncomingKafkaRecordBatchMetadata.class)
                .orElseThrow()
                .getRecords();
        List<ConsumerRecord<String, byte[]>> records = new ArrayList<>();
        polled.forEach(records::add);
        return records;
    }

    private static String header(ConsumerRecord<String, byte[]> letter, String name) {
        Header header = letter.headers().lastHeader(name);
        return header == null || header.value() == null
                ? "(unknown)"
                : Handler.plain(new String(header.value(), StandardCharsets.UTF_8), 500);
    }
}
