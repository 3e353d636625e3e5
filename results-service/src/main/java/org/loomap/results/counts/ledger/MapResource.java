package org.loomap.results.counts.ledger;

import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.UriInfo;
import java.util.List;
import java.util.function.Function;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.server.multipart.MultipartFormDataInput;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.Findings;
import org.loomap.formats.InputException;
import org.loomap.formats.Json;
import org.loomap.formats.Task;
import org.loomap.results.audit.Audit;
import org.loomap.results.http.Api;
import org.loomap.results.http.Members;
import org.loomap.results.http.Query;
import org.loomap.results.http.Readers;
import org.loomap.results.http.Refusal;
import org.loomap.results.store.Database;
import org.loomap.results.study.Study;
import org.loomap.results.study.input.StudyMaps;
import org.loomap.results.study.input.Upload;
import org.loomap.results.study.lifecycle.Studies;

/** Takes a study's new map. */
@Path(Api.ROOT + "/studies/{id}/maps")
@Tag(name = "Studies")
public class MapResource {
    private final WatchedChange watched;
    private final Database database;
    private final Studies studies;
    private final StudyMaps maps;
    private final MapChange change;
    private final Readers readers;
    private final Audit audit;

    MapResource(
            Database database,
            Studies studies,
            StudyMaps maps,
            MapChange change,
            Readers readers,
            Audit audit,
            WatchedChange watched) {
        this.watched = watched;
        this.database = database;
        this.studies = studies;
        this.maps = maps;
        this.change = change;
        this.readers = readers;
        this.audit = audit;
    }

    @POST
    @Consumes(MediaType.MULTIPART_FORM_DATA)
    @ResponseStatus(202)
    @Operation(
            summary =
                    "Use a new table, map or covariates from a period on, or in a watched study throughout; files and options that are not sent stay")
    @RequestBody(
            content =
                    @Content(
                            mediaType = MediaType.MULTIPART_FORM_DATA,
                            schema = @Schema(implementation = Upload.Form.class)))
    @APIResponse(
            responseCode = "202",
            content =
                    @Content(mediaType = MediaType.APPLICATION_JSON, schema = @Schema(implementation = Receipt.class)))
    public Receipt add(
            @RestPath String id,
            @RestQuery @Nullable String period,
            @RestQuery("confirm_period") @Nullable String confirm,
            @RestQuery("confirm_removal") @Nullable String confirmRemoval,
            UriInfo request,
            MultipartFormDataInput form) {
        Study seen = studies.get(id);
        Findings findings = new Findings();
        String from = new Members(
                        "the request",
                        Json.members("period", Query.period(period, request)),
                        List.of("period"),
                        findings)
                .name("period");
        findings.refuseIfProblems();
        boolean confirmed = confirm != null && Query.truth("confirm_period", confirm);
        Function<Study, Receipt> adoption;
        if (Task.of(seen.options()) == Task.DETECT) {
            if (from != null) {
                throw InputException.usage(
                        "a watched study has one map for all its periods",
                        "Name no period, and send the whole history");
            }
            WatchedChange.Terms terms = new WatchedChange.Terms(
                    confirmed, confirmRemoval != null && Query.truth("confirm_removal", confirmRemoval));
            StudyMaps.SeriesCandidate candidate = readers.inTurn(() -> maps.readSeries(seen, form));
            adoption = study -> watched.apply(study, candidate, terms);
        } else {
            StudyMaps.Candidate candidate = readers.inTurn(() -> maps.read(seen, form, from));
            adoption = study -> change.apply(study, candidate, from, confirmed, audit.caller());
        }
        return database.call(() -> {
            Study study = studies.lock(seen.id);
            if (study.mapNumber != seen.mapNumber || !study.options.equals(seen.options)) {
                throw Refusal.conflict("The study was changed while the files were read. Send them again.");
            }
            Receipt receipt = adoption.apply(study);
            audit.describe(
                    study.id, "new map of " + study.areas + " areas with " + study.options + "; " + receipt.describe());
            return receipt;
        });
    }
}
