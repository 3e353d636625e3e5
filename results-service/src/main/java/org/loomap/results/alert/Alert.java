package org.loomap.results.alert;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.LockModeType;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.loomap.results.study.AlertRule;

/** That an area has become divergent in a period, or has ceased to be. Only its acknowledgement and {@link #active} change, unless it follows an outbreak. */
@Entity
@SuppressWarnings("NullAway.Init") // Hibernate fills the fields.
public class Alert extends PanacheEntityBase {
    @Id
    public UUID id;

    @Column(insertable = false, updatable = false)
    public long position;

    public UUID studyId;
    public UUID periodId;
    public @Nullable String period;
    public int version;
    public UUID analysisId;
    public String area;
    public @Nullable String areaName;

    /** False for an all-clear. */
    public boolean raised;
    /** Raised, and not cleared since. */
    public boolean active;

    @Enumerated(EnumType.STRING)
    public AlertRule.Direction direction;

    public @Nullable Double observed;
    public @Nullable Double expected;
    public @Nullable Double p;

    @Column(name = "p_lower")
    public @Nullable Double lowerTail;

    public @Nullable Double q;
    public @Nullable Double z;
    public @Nullable Double mcse;
    public boolean converged;
    public boolean reliable;
    public String message;
    /** As JSON. */
    public String rule;

    /** Set on the alert of an outbreak, which lasts for several periods. */
    public @Nullable UUID outbreakId;
    /** Set on the alert that ends an outbreak. */
    @Enumerated(EnumType.STRING)
    public @Nullable Ending ending;

    /** That outbreak's latest signal, as JSON. */
    public @Nullable String signal;

    public Instant createdAt;

    public @Nullable String acknowledgedBy;
    public @Nullable Instant acknowledgedAt;
    public @Nullable String note;

    /** Locked, so that clearing one cannot undo its acknowledgement. */
    static List<Alert> activeIn(UUID period) {
        return Alert.<Alert>find("periodId = ?1 and active = true and outbreakId is null order by position", period)
                .withLock(LockModeType.PESSIMISTIC_WRITE)
                .list();
    }
}
