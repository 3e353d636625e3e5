package org.loomap.results.counts.rejection;

import com.fasterxml.jackson.annotation.JsonRawValue;
import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.time.Instant;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.Problem;

/** An event that changed nothing, and why. */
@Entity
@SuppressWarnings("NullAway.Init") // Hibernate fills the fields.
public class RejectedEvent extends PanacheEntityBase {
    @Id
    public UUID id;

    @Column(insertable = false, updatable = false)
    public long position;

    /** Null if it named none that exists. */
    public @Nullable UUID studyId;
    /** As the event named it. */
    public @Nullable String study;

    public @Nullable String eventId;
    public String source;
    public @Nullable String origin;
    public String reason;
    /** A JSON array. */
    public String problems;

    public Instant receivedAt;

    /** As the API shows it. */
    @Schema(name = "RejectedEvent")
    public record View(
            UUID id,
            @Nullable String study,
            @Nullable String eventId,
            @Schema(enumeration = {"http", "kafka"}) String source,

            @Schema(description = "The Kafka record, as partition/offset/timestamp.") @Nullable
            String origin,

            String reason,

            @Schema(implementation = Problem[].class) @JsonRawValue
            String problems,

            Instant receivedAt) {}

    View view() {
        return new View(id, study, eventId, source, origin, reason, problems, receivedAt);
    }
}
