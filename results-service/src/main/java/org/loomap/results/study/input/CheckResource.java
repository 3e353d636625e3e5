package org.loomap.results.study.input;

import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.server.multipart.MultipartFormDataInput;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.InputException;
import org.loomap.formats.Json;
import org.loomap.formats.Surface;
import org.loomap.formats.output.InputDocument;
import org.loomap.results.http.Api;
import org.loomap.results.http.Format;
import org.loomap.results.http.Readers;

/** {@code loomap check} over HTTP. */
@Path(Api.ROOT + "/checks")
@Tag(name = "Studies")
public class CheckResource {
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
        return Format.JSON
                .answer(Json.compact(readers.inTurn(() -> understood(form))))
                .build();
    }

    private static Map<String, @Nullable Object> understood(MultipartFormDataInput form) {
        try {
            return Upload.of(form).check().fields(Surface.API);
        } catch (InputException refusal) {
            return InputDocument.refusal(refusal);
        }
    }
}
