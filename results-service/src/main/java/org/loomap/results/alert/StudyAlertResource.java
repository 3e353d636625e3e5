package org.loomap.results.alert;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.UriInfo;
import java.io.InputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import java.util.function.Supplier;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import org.loomap.results.audit.Audit;
import org.loomap.results.http.Api;
import org.loomap.results.http.Bodies;
import org.loomap.results.http.Page;
import org.loomap.results.http.Paging;
import org.loomap.results.http.Query;
import org.loomap.results.http.Refusal;
import org.loomap.results.store.Database;
import org.loomap.results.study.AlertRule;
import org.loomap.results.study.AlertRules;
import org.loomap.results.study.StudyPeriod;
import org.loomap.results.study.lifecycle.Studies;

/** A study's alerts, and the rule for them. */
@Path(Api.ROOT + "/studies/{id}")
@Tag(name = "Alerts")
public class StudyAlertResource {
    private final Studies studies;
    private final Alerts alerts;
    private final AlertRules rules;
    private final Judge judge;
    private final Database database;
    private final Audit audit;

    StudyAlertResource(Studies studies, Alerts alerts, AlertRules rules, Judge judge, Database database, Audit audit) {
        this.studies = studies;
        this.alerts = alerts;
        this.rules = rules;
        this.judge = judge;
        this.database = database;
        this.audit = audit;
    }

    @GET
    @Path("alerts")
    @Operation(summary = "List a study's alerts, newest first")
    public Page<AlertView> list(
            @RestPath String id,
            @RestQuery @Nullable String period,
            @RestQuery @Nullable String area,
            @RestQuery @Nullable String active,
            @RestQuery @Nullable String acknowledged,
            @RestQuery @Nullable String cursor,
            @RestQuery @Nullable String limit,
            UriInfo request) {
        UUID study = studies.get(id).id;
        Supplier<Map<String, Object>> filter = () -> {
            Map<String, Object> values = new HashMap<>(StudyPeriod.filter(study, Query.period(period, request)));
            if (area != null) {
                values.put("area", area);
            }
            return values;
        };
        return alerts.list(filter, active, acknowledged, Paging.of(cursor, limit));
    }

    @GET
    @Path("alert-rule")
    @Operation(summary = "Get a study's alert rule")
    public AlertRule rule(@RestPath String id) {
        UUID study = Refusal.id("study", id);
        return database.call(() -> rules.of(study));
    }

    @PUT
    @Path("alert-rule")
    @Operation(summary = "Replace a study's alert rule, and judge each period's current result by it")
    @RequestBody(
            content =
                    @Content(
                            mediaType = MediaType.APPLICATION_JSON,
                            schema = @Schema(implementation = AlertRule.class)))
    public AlertRule replaceRule(@RestPath String id, InputStream body) {
        UUID study = Refusal.id("study", id);
        AlertRule rule = AlertRule.of(Bodies.object("alert_rule", body));
        database.run(() -> {
            AlertRule before = rules.lock(study);
            audit.describe(study, "from " + before.toJson() + " to " + rule.toJson());
            if (!before.equals(rule)) {
                rules.store(study, rule);
                judge.judgeAnew(study, rule);
            }
        });
        return rule;
    }
}
