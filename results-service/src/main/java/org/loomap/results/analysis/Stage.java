package org.loomap.results.analysis;

import com.fasterxml.jackson.annotation.JsonProperty;

/** What an active analysis waits for: its traces, the rest of its partials, its refits, or the tests of its series. */
public enum Stage {
    @JsonProperty("sample")
    SAMPLE,
    @JsonProperty("estimate")
    ESTIMATE,
    @JsonProperty("refit")
    REFIT,
    @JsonProperty("detect")
    DETECT;

    /** Whether it waits for the workers. */
    public boolean isOnWorkers() {
        return this == REFIT || this == DETECT;
    }
}
