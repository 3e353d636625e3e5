package org.loomap.results.study.lifecycle;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonRawValue;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import org.loomap.results.http.DeclaredSchemas;
import org.loomap.results.store.Database;
import org.loomap.results.study.AlertRule;
import org.loomap.results.study.PeriodLabels;
import org.loomap.results.study.PeriodView;
import org.loomap.results.study.Study;
import org.loomap.results.study.StudyPeriod;

/** A study as the API shows it. */
@Schema(name = "Study")
public record StudyView(
        UUID id,
        String name,
        int areas,
        boolean hasBoundaries,

        @Schema(ref = DeclaredSchemas.OPTIONS) @JsonRawValue String options,

        @Schema(implementation = String[].class, description = "How the files were understood.") @JsonRawValue
        String notes,

        Instant createdAt,
        AlertRule alertRule,
        int periodCount,
        PeriodView latest,

        @Schema(
                description =
                        "The label that would follow the latest; absent in the list, and where labels follow no rule.")
        @JsonInclude(JsonInclude.Include.NON_NULL)
        @Nullable
        String nextPeriod,

        @Schema(description = "How many maps it has had.") int maps,
        int activeAlerts,

        @Schema(description = "Raised and not acknowledged, whether or not cleared since.")
        int unacknowledgedAlerts,

        int rejectedEvents,

        @Schema(description = "Oldest first; absent in the list of studies.")
        @JsonInclude(JsonInclude.Include.NON_EMPTY)
        List<PeriodView> periods) {

    /** Empty if it has just been deleted. */
    static Optional<StudyView> of(Study study, boolean withPeriods, Database database) {
        List<PeriodView> periods = PeriodView.last(withPeriods ? StudyPeriod.MOST : 1, study.id, database);
        return database
                .call(() -> database.list(
                        """
                        select rule, (select count(*) from period where study_id = r.study_id),
                          (select count(*) from alert where study_id = r.study_id and active),
                          (select count(*) from alert where study_id = r.study_id and raised and acknowledged_at is null),
                          (select count(*) from rejected_event where study_id = r.study_id)
                        from alert_rule r where study_id = ?""",
                        row -> new StudyView(
                                study.id,
                                study.name,
                                study.areas,
                                study.hasBoundaries,
                                study.options,
                                study.notes,
                                study.createdAt,
                                AlertRule.fromJson(row.getString(1)),
                                row.getInt(2),
                                periods.get(periods.size() - 1),
                                withPeriods ? next(periods) : null,
                                study.mapNumber + 1,
                                row.getInt(3),
                                row.getInt(4),
                                row.getInt(5),
                                withPeriods ? periods : List.of()),
                        study.id))
                .stream()
                .findAny();
    }

    private static @Nullable String next(List<PeriodView> periods) {
        return PeriodLabels.next(periods.stream()
                        .map(PeriodView::period)
                        .filter(Objects::nonNull)
                        .toList())
                .orElse(null);
    }
}
