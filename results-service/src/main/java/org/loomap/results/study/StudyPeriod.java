package org.loomap.results.study;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.loomap.results.analysis.Subject;
import org.loomap.results.http.Refusal;

/** A stretch of time whose counts are analysed on their own. */
@Entity
@Table(name = "period")
@SuppressWarnings("NullAway.Init") // Hibernate fills the fields.
public class StudyPeriod extends PanacheEntityBase {
    /** The most that a study may have. */
    public static final int MOST = 5000;

    @Id
    public UUID id;

    public UUID studyId;
    /** Null for a table without a period column. */
    public @Nullable String label;

    /** Its place in time. */
    public int ordinal;

    /** False if an event made it. This and {@link #tableLabel} are its first {@code Basis}. */
    public boolean inTable;
    /** The period of the table that it has its expected counts and covariates from. */
    public @Nullable String tableLabel;

    /** The upload that made it, unless that came before uploads were kept. */
    public @Nullable UUID openedBy;

    /** Stores a period of a study's table. */
    public static StudyPeriod ofTable(UUID study, @Nullable String label, int ordinal) {
        StudyPeriod period = new StudyPeriod();
        period.id = UUID.randomUUID();
        period.studyId = study;
        period.label = label;
        period.tableLabel = label;
        period.inTable = true;
        period.ordinal = ordinal;
        period.persist();
        return period;
    }

    public static StudyPeriod withId(UUID id) {
        return findById(id);
    }

    /** In order of time. */
    public static List<StudyPeriod> ofStudy(UUID study) {
        return list("studyId = ?1 order by ordinal", study);
    }

    /** By any spelling of its label. An empty label is that of the period without one. */
    public static Optional<StudyPeriod> labelled(UUID study, String label) {
        Optional<StudyPeriod> exact = spelt(study, label);
        if (exact.isPresent() || label.isEmpty()) {
            return exact;
        }
        List<String> known = labels(ofStudy(study));
        List<String> spellings = new PeriodLabels(known, List.of(label)).spellingsOf(label, known);
        return spellings.size() == 1 ? spelt(study, spellings.get(0)) : Optional.empty();
    }

    /** Of those that have one. */
    public static List<String> labels(List<StudyPeriod> periods) {
        return periods.stream()
                .map(period -> period.label)
                .filter(Objects::nonNull)
                .toList();
    }

    /** By just this spelling. */
    public static Optional<StudyPeriod> spelt(UUID study, String label) {
        return find("studyId = ?1 and coalesce(label, '') = ?2", study, label).firstResultOptional();
    }

    /** The last if none is named; refuses an unknown one. */
    public static StudyPeriod named(UUID study, @Nullable String label) {
        Optional<StudyPeriod> found = label == null
                ? find("studyId = ?1 order by ordinal desc", study).firstResultOptional()
                : labelled(study, label);
        return found.orElseThrow(() -> Refusal.notFound("period", Objects.toString(label, "")));
    }

    /** What narrows a list to a study, and to one of its periods if that is named. */
    public static Map<String, Object> filter(UUID study, @Nullable String label) {
        return label == null ? Map.of("studyId", study) : Map.of("periodId", named(study, label).id);
    }

    public Subject subject(DataVersion version) {
        return new Subject(studyId, id, label, version.id, version.number);
    }
}
