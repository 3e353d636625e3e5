package org.loomap.results.analysis.watchdog;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.time.Duration;

/** When an analysis counts as beyond hope. */
@ConfigMapping(prefix = "loomap.analysis")
public interface WatchdogSettings {
    /** It fails after this long without any progress, as when a service is not running at all. */
    @WithDefault("6h")
    Duration giveUpAfter();
}
