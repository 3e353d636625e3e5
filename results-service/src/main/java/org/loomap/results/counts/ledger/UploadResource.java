package org.loomap.results.counts.ledger;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import org.loomap.results.audit.Audit;
import org.loomap.results.http.Api;
import org.loomap.results.http.Page;
import org.loomap.results.http.Paging;
import org.loomap.results.http.Refusal;
import org.loomap.results.store.Database;
import org.loomap.results.study.Study;
import org.loomap.results.study.lifecycle.Studies;
import org.loomap.results.study.upload.UploadView;
import org.loomap.results.study.upload.Uploads;

/** The events and files that a study has accepted. */
@Path(Api.ROOT + "/studies/{id}/uploads")
@Tag(name = "Counts")
public class UploadResource {
    private final Database database;
    private final Studies studies;
    private final Uploads uploads;
    private final Undoing undoing;
    private final Audit audit;

    UploadResource(Database database, Studies studies, Uploads uploads, Undoing undoing, Audit audit) {
        this.database = database;
        this.studies = studies;
        this.uploads = uploads;
        this.undoing = undoing;
        this.audit = audit;
    }

    @GET
    @Operation(summary = "List a study's accepted files and events, newest first")
    public Page<UploadView> list(
            @RestPath String id, @RestQuery @Nullable String cursor, @RestQuery @Nullable String limit) {
        UUID study = studies.get(id).id;
        Paging paging = Paging.of(cursor, limit);
        return database.call(() -> uploads.list(study, paging));
    }

    @POST
    @Path("{upload}/undo")
    @Operation(
            summary =
                    "Take back an upload, with the alerts that it caused. 409 if a later one has counts of the same areas")
    public UploadView undo(@RestPath String id, @RestPath String upload) {
        return database.call(() -> {
            Study study = studies.lock(Refusal.id("study", id));
            UploadView undone = undoing.undo(study, Refusal.id("upload", upload), audit.caller());
            audit.describe(study.id, "undid the upload of event " + undone.eventId());
            return undone;
        });
    }
}
