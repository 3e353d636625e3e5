package org.loomap.results.alert;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.loomap.engine.result.LooTest;
import org.loomap.formats.output.AreaColumn;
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
        Map<String, Alert> byArea = active.stream().collect(Collectors.toMap(alert -> alert.area, alert -> alert));
        List<Alert> ended = new ArrayList<>();
        List<Alert> created = new ArrayList<>();
        for (ShownArea area : areas) {
            Alert open = byArea.get(area.id());
            AlertRule.Direction before = open == null ? AlertRule.Direction.NONE : open.direction;
            AlertRule.Direction now = rule.judge(area.test(), before);
            if (now != before && open != null) {
                ended.add(open);
                created.add(alert(analysis, area, before, false));
            }
            if (now != before && now != AlertRule.Direction.NONE) {
                created.add(alert(analysis, area, now, true));
            }
        }
        for (Alert alert : created) {
            alert.converged = converged;
            alert.rule = rule.toJson();
            alert.message = Wording.of(alert, rule);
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
