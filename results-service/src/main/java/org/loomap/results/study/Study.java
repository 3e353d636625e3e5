package org.loomap.results.study;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.AnalysisOptions;
import org.loomap.formats.Json;
import org.loomap.formats.study.StudyInput;

/** A map and the options that it was uploaded with. */
@Entity
@SuppressWarnings("NullAway.Init") // Hibernate fills the fields.
public class Study extends PanacheEntityBase {
    @Id
    public UUID id;

    @Column(insertable = false, updatable = false)
    public long position;

    public String name;

    /** Set on a built-in example, so that it is loaded once. */
    public @Nullable String example;

    /** As JSON. */
    public String options;

    /** The newest set of its files, from 0. The options, areas and notes are of that one. */
    public int mapNumber;

    public int areas;
    public boolean hasBoundaries;

    /** A JSON array: how the files were understood. */
    public String notes;

    public Instant createdAt;

    /** Takes what it says of its newest files from their reading. */
    public void describe(AnalysisOptions given, List<StudyInput> periods) {
        options = given.toJson();
        areas = periods.get(0).map().ids().size();
        hasBoundaries = !periods.get(0).shapes().isEmpty();
        notes = Json.compact(periods.stream()
                .flatMap(input -> input.notes().stream())
                .distinct()
                .toList());
    }

    public AnalysisOptions options() {
        return AnalysisOptions.fromJson(options);
    }
}
