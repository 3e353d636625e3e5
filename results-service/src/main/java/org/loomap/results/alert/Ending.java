package org.loomap.results.alert;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

/** Why an outbreak is no longer followed. Only the first says that its areas are in order. */
@Schema(name = "OutbreakEnding")
public enum Ending {
    @JsonProperty("all_clear")
    ALL_CLEAR,
    @JsonProperty("withdrawn")
    WITHDRAWN,
    @JsonProperty("no_reports")
    NO_REPORTS,
    @JsonProperty("merged")
    MERGED,
    @JsonProperty("dismissed")
    DISMISSED,
    @JsonProperty("unwatched")
    UNWATCHED,
    /** It never was: a person opened it for signals of the past, and it has no alert. */
    @JsonProperty("past")
    PAST
}
