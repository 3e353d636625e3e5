package org.loomap.results.counts.reanalysis;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.time.Duration;

/** When new counts are analysed. */
@ConfigMapping(prefix = "loomap.counts")
public interface CountsSettings {
    /** A reanalysis starts this long after a period's last event. */
    @WithDefault("1s")
    Duration quietPeriod();

    /** Or this long after its first, if they keep coming. */
    @WithDefault("10s")
    Duration maxDelay();

    /** An analysis under the study's own options that failed in the pipeline is tried again after this. */
    @WithDefault("5m")
    Duration retryAfter();
}
