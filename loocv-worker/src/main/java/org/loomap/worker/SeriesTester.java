package org.loomap.worker;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.Detect;
import org.loomap.engine.Nowcast;
import org.loomap.engine.input.NowcastSettings;
import org.loomap.engine.input.Series;
import org.loomap.engine.result.Detection;
import org.loomap.messages.DetectionCodec;
import org.loomap.messages.NowcastCodec;
import org.loomap.messages.PipelineMessage.DetectDone;
import org.loomap.messages.PipelineMessage.DetectRequest;
import org.loomap.messages.PipelineMessage.NowcastDone;
import org.loomap.messages.PipelineMessage.NowcastRequest;
import org.loomap.messages.SeriesBundle;
import org.loomap.messages.Topic;
import org.loomap.service.Fitters;
import org.loomap.service.Publisher;
import org.loomap.service.Retry;

/** Tests a run of one series' periods for outbreaks, or predicts its final counts. */
@Singleton
final class SeriesTester {
    private final Fitters fitters;
    private final Publisher publisher;
    private final Counter tested;
    private final LoadingCache<String, AtomicReference<@Nullable SeriesBundle>> bundles = Caffeine.newBuilder()
            .maximumSize(8)
            .expireAfterAccess(Duration.ofMinutes(10))
            .softValues()
            .build(hash -> new AtomicReference<>());

    SeriesTester(Fitters fitters, Publisher publisher, MeterRegistry metrics) {
        this.fitters = fitters;
        this.publisher = publisher;
        tested = metrics.counter("loomap.periods.tested");
    }

    void test(DetectRequest request, BooleanSupplier cancelled) {
        Series series = bundle(request.dataHash(), cancelled).series(request.series(), request.end());
        Detection detection = Detect.detect(series, request.settings(), request.first(), 1, (done, total) -> {
            if (cancelled.getAsBoolean()) {
                throw new CancellationException();
            }
        });
        for (DetectDone piece : DetectDone.pieces(request, DetectionCodec.encode(detection))) {
            Retry.throughOutages(() -> Retry.await(publisher.send(Topic.REPORTS, piece)), cancelled);
        }
        tested.increment(detection.tested().size());
    }

    void nowcast(NowcastRequest request, BooleanSupplier cancelled) {
        Series series = bundle(request.dataHash(), cancelled).series(request.series());
        NowcastSettings settings = NowcastSettings.defaults(series.interval())
                .withLast(request.last())
                .withSum(request.sum());
        for (NowcastDone piece : NowcastDone.pieces(request, NowcastCodec.encode(Nowcast.nowcast(series, settings)))) {
            Retry.throughOutages(() -> Retry.await(publisher.send(Topic.REPORTS, piece)), cancelled);
        }
    }

    private SeriesBundle bundle(String hash, BooleanSupplier cancelled) {
        // Not the cache's own loading, during which a large study would hold up others.
        AtomicReference<@Nullable SeriesBundle> slot = bundles.get(hash);
        synchronized (slot) {
            SeriesBundle bundle = slot.get();
            if (bundle == null) {
                bundle = SeriesBundle.decode(fitters.fetch(hash, cancelled));
                slot.set(bundle);
            }
            return bundle;
        }
    }
}
