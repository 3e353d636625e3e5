package org.loomap.results.alert;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonRawValue;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.Text;
import org.loomap.results.http.DeclaredSchemas;
import org.loomap.results.study.AlertRule;
import org.loomap.results.study.Study;
import org.loomap.results.webhook.Delivery;
import org.loomap.results.webhook.Links;

/** An alert as the API shows it; the topic and the webhooks get it as it was when it was made. */
@Schema(name = "Alert")
public record AlertView(
        UUID id,
        UUID study,
        String studyName,

        @Schema(enumeration = {"raised", "cleared", "no_reports"})
        String kind,

        @Schema(enumeration = {"high", "low"}) String direction,
        String area,
        @Nullable String areaName,
        @Nullable String period,
        int version,
        UUID analysisId,
        @Nullable Long observed,
        @Nullable Double expected,
        @Nullable Double p,
        @Nullable Double pLower,
        @Nullable Double q,
        @Nullable Double z,
        @Nullable Double mcse,
        boolean converged,
        boolean reliable,
        String message,
        AlertRule rule,
        Instant createdAt,

        @Schema(description = "Raised, and not cleared since.")
        boolean active,

        @Nullable Acknowledgement acknowledgement,
        List<Delivery> deliveries,

        @Schema(description = "In a watched study, the outbreak that it is about.")
        @JsonInclude(JsonInclude.Include.NON_NULL)
        @Nullable
        UUID outbreak,

        @Schema(description = "Why that outbreak has ended.") @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
        Ending ending,

        @Schema(ref = DeclaredSchemas.SIGNAL, description = "That outbreak's latest signal.")
        @JsonInclude(JsonInclude.Include.NON_NULL)
        @JsonRawValue
        @Nullable
        String signal,

        @Schema(description = "Its page, if the operator has said where readers reach the pages.")
        @JsonInclude(JsonInclude.Include.NON_NULL)
        @Nullable
        String link) {

    /** Who has taken note of it. */
    public record Acknowledgement(
            @Nullable String by, @Nullable String note, Instant at) {}

    /** Must be called in a transaction. */
    static AlertView of(Alert alert, List<Delivery> deliveries, Links links) {
        return new AlertView(
                alert.id,
                alert.studyId,
                Study.<Study>findByIdOptional(alert.studyId)
                        .map(study -> study.name)
                        .orElse(""),
                alert.raised ? "raised" : alert.ending == Ending.NO_REPORTS ? "no_reports" : "cleared",
                Text.label(alert.direction),
                alert.area,
                alert.areaName,
                alert.period,
                alert.version,
                alert.analysisId,
                alert.observed == null ? null : Long.valueOf(alert.observed.longValue()),
                alert.expected,
                alert.p,
                alert.lowerTail,
                alert.q,
                alert.z,
                alert.mcse,
                alert.converged,
                alert.reliable,
                alert.message,
                AlertRule.fromJson(alert.rule),
                alert.createdAt,
                alert.active,
                alert.acknowledgedAt == null
                        ? null
                        : new Acknowledgement(alert.acknowledgedBy, alert.note, alert.acknowledgedAt),
                deliveries,
                alert.outbreakId,
                alert.ending,
                alert.signal,
                links.to(alert.studyId, alert.outbreakId));
    }
}
