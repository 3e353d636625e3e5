package org.loomap.results.counts.ledger;

import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.UriInfo;
import java.io.InputStream;
import java.util.List;
import java.util.Objects;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.Findings;
import org.loomap.formats.Text;
import org.loomap.results.audit.Audit;
import org.loomap.results.http.Api;
import org.loomap.results.http.Bodies;
import org.loomap.results.http.Members;
import org.loomap.results.http.Query;
import org.loomap.results.http.Refusal;
import org.loomap.results.store.Database;
import org.loomap.results.study.DataVersion;
import org.loomap.results.study.PeriodView;
import org.loomap.results.study.Study;
import org.loomap.results.study.StudyPeriod;
import org.loomap.results.study.lifecycle.Studies;

/** The routes that undo a mistake. */
@Path(Api.ROOT + "/studies/{id}")
@Tag(name = "Counts")
public class CorrectionResource {
    /** A path cannot hold the empty label of a table that had no column of periods. */
    private static final String UNLABELLED = "-";

    private final Database database;
    private final Studies studies;
    private final Corrections corrections;
    private final Audit audit;

    /** The body of a rename, for the OpenAPI document. */
    @Schema(name = "PeriodChange", requiredProperties = "period")
    record Renamed(String period) {}

    CorrectionResource(Database database, Studies studies, Corrections corrections, Audit audit) {
        this.database = database;
        this.studies = studies;
        this.corrections = corrections;
        this.audit = audit;
    }

    @POST
    @Path("versions/{version}/restore")
    @ResponseStatus(202)
    @Operation(summary = "Make a new version of a period that is the same as an earlier one, and have it analysed")
    @APIResponse(
            responseCode = "202",
            content =
                    @Content(mediaType = MediaType.APPLICATION_JSON, schema = @Schema(implementation = Receipt.class)))
    public Receipt restore(
            @RestPath String id, @RestPath String version, @RestQuery @Nullable String period, UriInfo request) {
        return database.call(() -> {
            Study study = studies.lock(Refusal.id("study", id));
            StudyPeriod named = StudyPeriod.named(study.id, Query.period(period, request));
            int number = Query.number("version", version, 1, DataVersion.latest(named.id).number);
            Receipt receipt = corrections.restore(study, named, number, audit.caller());
            audit.describe(
                    study.id, "restored version " + number + " of " + name(named) + " as version " + receipt.version());
            return receipt;
        });
    }

    @PATCH
    @Path("periods/{label}")
    @Operation(summary = "Rename a period; '-' is the one without a label. 409 if the study has the new label already")
    @RequestBody(
            content =
                    @Content(mediaType = MediaType.APPLICATION_JSON, schema = @Schema(implementation = Renamed.class)))
    public PeriodView rename(@RestPath String id, @RestPath String label, InputStream body) {
        Findings findings = new Findings();
        Members members = new Members("the change", Bodies.object("change", body), List.of("period"), findings);
        members.require("period");
        String renamed = Objects.toString(members.name("period"), "");
        findings.refuseIfProblems();
        return database.call(() -> {
            Study study = studies.lock(Refusal.id("study", id));
            StudyPeriod period = find(study, label);
            String before = name(period);
            corrections.rename(study, period, renamed);
            audit.describe(study.id, "renamed " + before + " to " + Text.quoted(renamed));
            return PeriodView.last(StudyPeriod.MOST, study.id, database).get(period.ordinal);
        });
    }

    @DELETE
    @Path("periods/{label}")
    @Operation(
            summary =
                    "Delete a period with its counts and results, and clear its alerts; '-' is the one without a label")
    public void delete(@RestPath String id, @RestPath String label) {
        database.run(() -> {
            Study study = studies.lock(Refusal.id("study", id));
            StudyPeriod period = find(study, label);
            int versions = DataVersion.latest(period.id).number;
            corrections.delete(study, period);
            audit.describe(study.id, "deleted " + name(period) + " with " + Text.count(versions, "version"));
        });
    }

    /** Only by its own spelling: a repeated request to delete 2026-w9 must not go on to 2026-W09. */
    private static StudyPeriod find(Study study, String label) {
        return StudyPeriod.spelt(study.id, label)
                .or(() -> StudyPeriod.spelt(study.id, label.equals(UNLABELLED) ? "" : label))
                .orElseThrow(() -> Refusal.notFound("period", label));
    }

    private static String name(StudyPeriod period) {
        return period.label == null ? "the period without a label" : "period " + Text.quoted(period.label);
    }
}
