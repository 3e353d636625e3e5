package org.loomap.results.silence;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import org.loomap.formats.Text;
import org.loomap.results.background.FreshGauge;
import org.loomap.results.background.Loop;
import org.loomap.results.store.Database;

/** The age of each study's counts, and the silences that last. */
@Singleton
final class SilenceMetrics {
    private final Database database;
    private final Arrivals arrivals;
    private final Silences silences;
    private final MultiGauge ages;
    private final Map<Silence.Kind, FreshGauge> active = new EnumMap<>(Silence.Kind.class);
    private final Loop loop = new Loop("loomap-ages", Duration.ofSeconds(5), this::read);
    private volatile Map<UUID, Instant> latest = Map.of();

    SilenceMetrics(Database database, Arrivals arrivals, Silences silences, MeterRegistry metrics) {
        this.database = database;
        this.arrivals = arrivals;
        this.silences = silences;
        ages = MultiGauge.builder("loomap.counts.age").baseUnit("seconds").register(metrics);
        for (Silence.Kind kind : Silence.Kind.values()) {
            active.put(kind, new FreshGauge(metrics, "loomap.silences", "kind", Text.label(kind)));
        }
    }

    void start(@Observes StartupEvent start) {
        loop.start();
    }

    void stop(@Observes ShutdownEvent stop) {
        loop.close();
    }

    private Duration read() {
        List<Arrivals.Latest> all = database.call(arrivals::latest);
        latest = all.stream().collect(Collectors.toMap(Arrivals.Latest::study, Arrivals.Latest::at));
        ages.register(all.stream()
                .<MultiGauge.Row<?>>map(one -> MultiGauge.Row.of(
                        Tags.of("study", one.study().toString(), "study_name", one.name()), () -> age(one.study())))
                .toList());
        active.forEach((kind, gauge) -> gauge.set((double) database.call(() -> silences.active(kind))));
        return Loop.UNTIL_WOKEN;
    }

    private double age(UUID study) {
        Instant at = latest.get(study);
        return at == null
                ? Double.NaN
                : (double) Duration.between(at, Instant.now()).toSeconds();
    }
}
