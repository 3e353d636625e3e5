package org.loomap.service;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.loomap.access.Tokens;
import org.loomap.engine.pipeline.Fitter;
import org.loomap.messages.DatasetCodec;
import org.loomap.messages.PipelineMessage.Job;

/** Fetches a job's data by its hash, and keeps the prepared model for the job's other tasks. */
@Singleton
public final class Fitters {
    /**
     * How long a refused download is tried again. A new token reaches the services one by one, and a deleted study's data
     * goes just before its tasks are stopped.
     */
    private static final Duration REFUSALS_TOLERATED = Duration.ofSeconds(30);

    /** A request's own time-out ends with the answer's headers. */
    private static final Duration LONGEST_DOWNLOAD = Duration.ofMinutes(1);

    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(Duration.ofSeconds(5))
            .build();
    private final String resultsUrl;
    private final Tokens tokens;
    private final LoadingCache<Job, AtomicReference<@Nullable Fitter>> prepared = Caffeine.newBuilder()
            .maximumSize(8)
            .expireAfterAccess(Duration.ofMinutes(10))
            .softValues()
            .build(job -> new AtomicReference<>());

    Fitters(WorkSettings settings, Tokens tokens) {
        resultsUrl = settings.resultsUrl().toString().replaceAll("/+$", "");
        this.tokens = tokens;
    }

    public Fitter of(Job job, BooleanSupplier cancelled) {
        // Not the cache's own loading, during which a large map would hold up other jobs.
        AtomicReference<@Nullable Fitter> slot = prepared.get(job);
        synchronized (slot) {
            Fitter fitter = slot.get();
            if (fitter == null) {
                fitter = Fitter.of(DatasetCodec.decode(fetch(job.dataHash(), cancelled)), job.settings());
                slot.set(fitter);
            }
            return fitter;
        }
    }

    /** Any data that results-service keeps under this hash. */
    public byte[] fetch(String hash, BooleanSupplier cancelled) {
        Instant deadline = Instant.now().plus(REFUSALS_TOLERATED);
        HttpResponse<byte[]> response = ask(hash);
        while (response.statusCode() != 200) {
            int status = response.statusCode();
            if (cancelled.getAsBoolean()) {
                throw new CancellationException();
            }
            if (Instant.now().isAfter(deadline)) {
                throw new IllegalStateException(resultsUrl
                        + (status == 401 || status == 403
                                ? " refused this service's token; give every service the same LOOMAP_ACCESS_SERVICE_TOKEN"
                                : " answered " + status + " when asked for the data; check LOOMAP_WORK_RESULTS_URL"));
            }
            Retry.pause(Duration.ofSeconds(1));
            response = ask(hash);
        }
        if (!DatasetCodec.hash(response.body()).equals(hash)) {
            throw new IllegalStateException("the data from " + resultsUrl + " does not match its hash");
        }
        return response.body();
    }

    private HttpResponse<byte[]> ask(String hash) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(resultsUrl + DatasetCodec.ROUTE + hash))
                .timeout(LONGEST_DOWNLOAD.dividedBy(3));
        tokens.serviceToken().ifPresent(secret -> request.header("Authorization", "Bearer " + secret));
        var download = http.sendAsync(request.build(), HttpResponse.BodyHandlers.ofByteArray());
        try {
            HttpResponse<byte[]> response = download.get(LONGEST_DOWNLOAD.toSeconds(), TimeUnit.SECONDS);
            if (response.statusCode() >= 500) {
                throw new IOException("status " + response.statusCode());
            }
            return response;
        } catch (IOException | ExecutionException | TimeoutException e) {
            throw new UnavailableException("no data from " + resultsUrl, e);
        } catch (InterruptedException e) {
            throw Retry.interrupted();
        } finally {
            download.cancel(true);
        }
    }
}
