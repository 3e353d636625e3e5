package org.loomap.results.study;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import io.quarkus.hibernate.orm.panache.PanacheQuery;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** One immutable state of a period's data: what the study's table holds, or what an event made of the one before. */
@Entity
@SuppressWarnings("NullAway.Init") // Hibernate fills the fields.
public class DataVersion extends PanacheEntityBase {
    @Id
    public UUID id;

    @Column(insertable = false, updatable = false)
    public long position;

    public UUID studyId;
    public UUID periodId;
    public int number;

    /** upload, http or kafka. */
    public String source;

    public @Nullable String eventId;
    public @Nullable String eventHash;
    public @Nullable String mode;
    public @Nullable String sender;
    /** The upload that made it, or whose undoing did. */
    public @Nullable UUID uploadId;

    public boolean undoes;

    /** When its sender says the counts were true. */
    public @Nullable Instant asOf;

    /** The earlier version that it repeats. */
    public @Nullable Integer restoredFrom;

    /** How many it named. */
    public int areas;

    /** A JSON array. It is all that a sender over Kafka can learn of them. */
    public String warnings;

    /** The first analysis of this version or a later one. */
    public @Nullable UUID analysisId;

    public Instant createdAt;

    /** Not yet stored. */
    public static DataVersion next(StudyPeriod period, String source, int areas) {
        Optional<DataVersion> latest = newestFirst(period.id).firstResultOptional();
        DataVersion version = new DataVersion();
        version.id = UUID.randomUUID();
        version.studyId = period.studyId;
        version.periodId = period.id;
        version.number = latest.map(before -> before.number + 1).orElse(1);
        version.source = source;
        version.areas = areas;
        version.warnings = "[]";
        version.createdAt = Instant.now();
        return version;
    }

    public static DataVersion latest(UUID period) {
        return newestFirst(period).firstResult();
    }

    /** One for each period that the event had counts of. */
    public static List<DataVersion> ofEvent(UUID study, String eventId) {
        return list("studyId = ?1 and eventId = ?2 order by position", study, eventId);
    }

    /** A version and those that led to it, in order. */
    public static List<DataVersion> upTo(UUID period, int number) {
        return list("periodId = ?1 and number <= ?2 order by number", period, number);
    }

    private static PanacheQuery<DataVersion> newestFirst(UUID period) {
        return find("periodId = ?1 order by number desc", period);
    }
}
