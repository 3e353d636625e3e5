package org.loomap.results.study.input;

import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.server.multipart.MultipartFormDataInput;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.InputException;
import org.loomap.formats.Json;
import org.loomap.formats.Surface;
import org.loomap.formats.advice.Check;
import org.loomap.formats.output.InputDocument;
import org.loomap.results.http.Api;
import org.loomap.results.http.Format;
import org.loomap.results.http.Query;
import org.loomap.results.http.Readers;

/** {@code loomap check} over HTTP. */
@Path(Api.ROOT + "/checks")
@Tag(name = "Studies")
public class CheckResource {
    private static final Duration TESTING = Duration.ofSeconds(2);

    private final Readers readers;

    CheckResource(Readers readers) {
        this.readers = readers;
    }

    @POST
    @Consumes(MediaType.MULTIPART_FORM_DATA)
    @Operation(summary = "Read an upload and say what was understood, or every problem; stores nothing")
    @RequestBody(
            content =
                    @Content(
                            mediaType = MediaType.MULTIPART_FORM_DATA,
                            schema = @Schema(implementation = Upload.Form.class)))
    @APIResponse(
            responseCode = "200",
            description = "As `loomap check --format json`, whether or not 'ok' is true",
            content = @Content(mediaType = MediaType.APPLICATION_JSON, schema = @Schema(type = SchemaType.OBJECT)))
    public Response check(MultipartFormDataInput form) {
        return answer(() -> understood(form, false));
    }

    /** The same, with what the form draws. */
    @POST
    @Path("sketch")
    @Consumes(MediaType.MULTIPART_FORM_DATA)
    @Operation(hidden = true)
    public Response sketch(MultipartFormDataInput form) {
        return answer(() -> understood(form, true));
    }

    @POST
    @Path("rehearsal")
    @Consumes(MediaType.MULTIPART_FORM_DATA)
    @Operation(hidden = true)
    public Response rehearsal(@RestQuery @Nullable String done, MultipartFormDataInput form) {
        int skipped = Query.number("done", done, 0, Integer.MAX_VALUE);
        return answer(() -> {
            long start = System.nanoTime();
            Upload upload = Upload.of(form);
            Rehearsal rehearsal = new Rehearsal(upload.readSeries(), upload.options());
            // Each request reads the files anew, which must not be most of the work.
            return rehearsal.next(skipped, TESTING.plusNanos(2 * (System.nanoTime() - start)));
        });
    }

    private Response answer(Supplier<Map<String, @Nullable Object>> work) {
        return Format.JSON.answer(Json.compact(readers.asPreview(work))).build();
    }

    private static Map<String, @Nullable Object> understood(MultipartFormDataInput form, boolean sketched) {
        Map<String, @Nullable Object> sketch = new LinkedHashMap<>();
        Map<String, @Nullable Object> fields;
        try {
            Upload upload = Upload.of(form);
            if (sketched) {
                sketch.put(
                        "values",
                        Sketch.columns(Upload.inputFiles(upload.files()).table(), upload.options()));
            }
            Check check = upload.check();
            if (sketched) {
                sketch.put("counts", Sketch.counts(check));
            }
            fields = check.fields(Surface.API);
        } catch (InputException refusal) {
            fields = InputDocument.refusal(refusal);
        }
        fields.putAll(sketch);
        return fields;
    }
}
