package org.loomap.results.alert;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.result.LooTest;
import org.loomap.formats.output.AreaColumn;
import org.loomap.formats.output.AreaRow;
import org.loomap.results.analysis.Analysis;
import org.loomap.results.http.Members;
import org.loomap.results.series.ShownArea;
import org.loomap.results.study.AlertRule;
import org.loomap.service.Handler;

/**
 * What a result changes in its period's alerts.
 *
 * @param ended the active alerts that no longer hold
 * @param created an all-clear for each of those and the new alerts, in the table's order, not yet stored
 */
record Verdict(List<Alert> ended, List<Alert> created) {
    static Verdict of(Analysis analysis, List<ShownArea> areas, boolean converged, AlertRule rule, List<Alert> active) {
        Map<String, Alert> byArea = active.stream()
                .collect(
                        Collectors.toMap(alert -> alert.area, alert -> alert, (one, other) -> one, LinkedHashMap::new));
        // An area without an expected count cannot report.
        List<AreaRow> able = areas.stream()
                .map(ShownArea::row)
                .filter(row -> row.number(AreaColumn.EXPECTED) > 0)
                .toList();
        long reported = able.stream()
                .filter(row -> row.has(AreaColumn.OBSERVED) || row.has(AreaColumn.OBSERVED_LEAST))
                .count();
        Set<String> disputed = able.stream()
                .filter(row -> row.is(AreaColumn.DISPUTED, true))
                .map(row -> row.text(AreaColumn.ID))
                .collect(Collectors.toSet());
        List<Alert> ended = new ArrayList<>();
        List<Alert> created = new ArrayList<>();
        for (ShownArea area : areas) {
            Alert open = byArea.remove(area.id());
            AlertRule.Direction before = open == null ? AlertRule.Direction.NONE : open.direction;
            AlertRule.Direction now = rule.judge(area.test(), before);
            if (now != before && open != null) {
                ended.add(open);
                created.add(alert(analysis, area, before, false));
            }
            if (now != before && now != AlertRule.Direction.NONE && rule.covers(reported, able.size())) {
                created.add(alert(analysis, area, now, true));
            }
        }
        for (Alert alert : created) {
            alert.converged = converged;
            alert.rule = rule.toJson();
            alert.message =
                    Wording.of(alert, rule, disputed.contains(alert.area)) + Wording.ofCoverage(reported, able.size());
        }
        for (Alert open : byArea.values()) {
            ended.add(open);
            created.add(Withdrawals.allClear(
                    open, analysis.version, analysis.id, rule, "the area is no longer on the map"));
        }
        return new Verdict(ended, created);
    }

    private static Alert alert(Analysis analysis, ShownArea area, AlertRule.Direction side, boolean raised) {
        LooTest test = area.test();
        String name = area.row().text(AreaColumn.NAME);
        Alert alert = new Alert();
        alert.id = UUID.randomUUID();
        alert.studyId = analysis.studyId;
        alert.periodId = analysis.periodId;
        alert.period = analysis.period;
        alert.version = analysis.version;
        alert.analysisId = analysis.id;
        alert.area = area.id();
        alert.areaName = name.isEmpty() ? null : Handler.plain(name, Members.LONGEST_NAME);
        alert.raised = raised;
        alert.active = raised;
        alert.direction = side;
        alert.observed = number(area, AreaColumn.OBSERVED);
        alert.expected = number(area, AreaColumn.EXPECTED);
        alert.p = number(area, AreaColumn.P);
        alert.lowerTail = number(area, AreaColumn.P_LOWER);
        alert.q = number(area, AreaColumn.Q);
        alert.z = number(area, AreaColumn.Z);
        alert.mcse = number(area, AreaColumn.MCSE);
        alert.reliable = test == null || test.reliable();
        alert.createdAt = Instant.now().truncatedTo(ChronoUnit.MICROS);
        return alert;
    }

    private static @Nullable Double number(ShownArea area, AreaColumn column) {
        return area.row().has(column) ? area.row().number(column) : null;
    }
}
