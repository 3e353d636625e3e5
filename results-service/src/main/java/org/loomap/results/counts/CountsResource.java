package org.loomap.results.counts;

import io.vertx.ext.web.Router;
import jakarta.enterprise.event.Observes;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import java.util.function.Supplier;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.ParameterIn;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.server.multipart.FormValue;
import org.jboss.resteasy.reactive.server.multipart.MultipartFormDataInput;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.InputException;
import org.loomap.formats.InputFile;
import org.loomap.results.audit.Audit;
import org.loomap.results.counts.event.CountsEvent;
import org.loomap.results.counts.event.JsonCounts;
import org.loomap.results.counts.event.Source;
import org.loomap.results.counts.ledger.Ledger;
import org.loomap.results.counts.ledger.Preview;
import org.loomap.results.counts.ledger.Receipt;
import org.loomap.results.counts.rejection.Rejections;
import org.loomap.results.http.Api;
import org.loomap.results.http.Bodies;
import org.loomap.results.http.Format;
import org.loomap.results.http.Limits;
import org.loomap.results.http.Query;
import org.loomap.results.http.Readers;
import org.loomap.results.http.Refusal;
import org.loomap.results.store.Database;
import org.loomap.results.study.DataVersion;
import org.loomap.results.study.Study;
import org.loomap.results.study.StudyPeriod;
import org.loomap.results.study.input.Inputs;
import org.loomap.results.study.lifecycle.Studies;
import org.loomap.service.Handler;

/** Takes counts over HTTP. */
@Path(Api.ROOT + "/studies/{id}/counts")
@Tag(name = "Counts")
public class CountsResource {
    /** A study's events are entered one by one, and each that waited its turn in the database would hold a connection. */
    private static final int ENTERING = 4;

    private final Database database;
    private final Studies studies;
    private final Inputs inputs;
    private final Ledger ledger;
    private final Rejections rejections;
    private final Readers readers;
    private final Audit audit;
    private final long largest;
    private final Semaphore entering = new Semaphore(ENTERING, true);

    CountsResource(
            Database database,
            Studies studies,
            Inputs inputs,
            Ledger ledger,
            Rejections rejections,
            Readers readers,
            Audit audit,
            Limits limits) {
        this.database = database;
        this.studies = studies;
        this.inputs = inputs;
        this.ledger = ledger;
        this.rejections = rejections;
        this.readers = readers;
        this.audit = audit;
        this.largest = limits.countsBody().asLongValue();
    }

    /** A body of no declared type would otherwise be taken for a form. */
    static void assumeBytes(@Observes Router router) {
        router.postWithRegex(Api.ROOT + "/studies/[^/]+/counts(/preview)?/?")
                .order(-1)
                .handler(context -> {
                    if (!context.request().headers().contains(HttpHeaders.CONTENT_TYPE)) {
                        context.request().headers().set(HttpHeaders.CONTENT_TYPE, MediaType.APPLICATION_OCTET_STREAM);
                    }
                    context.next();
                });
    }

    @POST
    @Consumes(MediaType.WILDCARD)
    @ResponseStatus(202)
    @Operation(
            summary = "Store a counts event, as JSON or as a table, and have its period analysed again",
            description = "The query is for tables, which also take id, observed, expected, trials, sheet, encoding and"
                    + " decimal. 409 if the event_id came before with other content.")
    @Parameter(name = "event_id", in = ParameterIn.QUERY, schema = @Schema(type = SchemaType.STRING))
    @Parameter(name = "period", in = ParameterIn.QUERY, schema = @Schema(type = SchemaType.STRING))
    @Parameter(name = "period_column", in = ParameterIn.QUERY, schema = @Schema(type = SchemaType.STRING))
    @Parameter(name = "mode", in = ParameterIn.QUERY, schema = @Schema(implementation = CountsEvent.Mode.class))
    @Parameter(
            name = "layout",
            in = ParameterIn.QUERY,
            schema =
                    @Schema(
                            type = SchemaType.STRING,
                            enumeration = {"auto", "study", "plain"}))
    @Parameter(name = "find_period", in = ParameterIn.QUERY, schema = @Schema(type = SchemaType.BOOLEAN))
    @Parameter(name = "confirm_period", in = ParameterIn.QUERY, schema = @Schema(type = SchemaType.BOOLEAN))
    @Parameter(name = "confirm_removal", in = ParameterIn.QUERY, schema = @Schema(type = SchemaType.BOOLEAN))
    @Parameter(name = "skip_unmatched", in = ParameterIn.QUERY, schema = @Schema(type = SchemaType.BOOLEAN))
    @Parameter(name = "reported", in = ParameterIn.QUERY, schema = @Schema(type = SchemaType.STRING))
    @Parameter(name = "as_of", in = ParameterIn.QUERY, schema = @Schema(implementation = Instant.class))
    @RequestBody(
            content = {
                @Content(
                        mediaType = MediaType.APPLICATION_JSON,
                        schema = @Schema(implementation = JsonCounts.Event.class)),
                @Content(mediaType = "text/csv", schema = @Schema(type = SchemaType.STRING))
            })
    @APIResponse(
            responseCode = "202",
            content =
                    @Content(mediaType = MediaType.APPLICATION_JSON, schema = @Schema(implementation = Receipt.class)))
    public Receipt send(@RestPath String id, UriInfo request, HttpHeaders headers, InputStream in) throws IOException {
        Study study = studies.get(id);
        return withBody(request, headers, in, sent -> receive(study, sent));
    }

    @POST
    @Consumes(MediaType.MULTIPART_FORM_DATA)
    @ResponseStatus(202)
    @Operation(hidden = true)
    public Receipt sendForm(@RestPath String id, UriInfo request, MultipartFormDataInput form) {
        Study study = studies.get(id);
        return withForm(request, form, sent -> receive(study, sent));
    }

    @POST
    @Path("preview")
    @Consumes(MediaType.WILDCARD)
    @Operation(summary = "Say what the same request without /preview would change; stores nothing")
    public Preview preview(@RestPath String id, UriInfo request, HttpHeaders headers, InputStream in)
            throws IOException {
        Study study = studies.get(id);
        return withBody(request, headers, in, sent -> preview(study, sent));
    }

    @POST
    @Path("preview")
    @Consumes(MediaType.MULTIPART_FORM_DATA)
    @Operation(hidden = true)
    public Preview previewForm(@RestPath String id, UriInfo request, MultipartFormDataInput form) {
        Study study = studies.get(id);
        return withForm(request, form, sent -> preview(study, sent));
    }

    @GET
    @Operation(
            summary = "Get a period's counts as json or csv: the last period's and the newest, unless others are named")
    public Response get(
            @RestPath String id,
            @RestQuery @Nullable String period,
            @RestQuery @Nullable String version,
            @RestQuery @Nullable String series,
            @RestQuery @Nullable String format,
            UriInfo request) {
        Format chosen = Format.of(format, Format.JSON, Format.CSV);
        Study study = studies.get(id);
        StudyPeriod named = database.call(() -> StudyPeriod.named(study.id, Query.period(period, request)));
        int newest = database.call(() -> DataVersion.latest(named.id)).number;
        int number = Query.number("version", version, newest, newest);
        String name = series == null || inputs.series(study).contains("")
                ? inputs.series(study).iterator().next()
                : series;
        CountsDocument counts = CountsDocument.of(named, number, name, inputs.revision(study, named, number, name));
        return chosen.answer(chosen == Format.JSON ? counts.json() : counts.csv())
                .build();
    }

    private <T> T withBody(UriInfo request, HttpHeaders headers, InputStream in, Function<SentCounts, T> use)
            throws IOException {
        Map<String, List<String>> query = request.getQueryParameters();
        boolean json = Objects.toString(headers.getHeaderString(HttpHeaders.CONTENT_TYPE), "")
                .matches("(?i)[^;]*[/+]json\\b.*");
        // Small events never wait for uploads.
        byte[] start = in.readNBytes(Bodies.SMALL);
        Supplier<T> receive = () -> {
            byte[] body = Bodies.read(new SequenceInputStream(new ByteArrayInputStream(start), in), largest);
            return use.apply(new SentCounts(new InputFile("counts", body), json, query));
        };
        return start.length < Bodies.SMALL ? receive.get() : readers.inTurn(receive);
    }

    private <T> T withForm(UriInfo request, MultipartFormDataInput form, Function<SentCounts, T> use) {
        Map<String, List<String>> fields = new HashMap<>();
        request.getQueryParameters().forEach((name, values) -> fields.put(name, new ArrayList<>(values)));
        List<FormValue> tables = new ArrayList<>();
        form.getValues()
                .forEach((name, values) -> values.forEach(value -> {
                    if (value.isFileItem() || name.equals("table")) {
                        tables.add(value);
                    } else {
                        fields.computeIfAbsent(name, unused -> new ArrayList<>())
                                .add(value.getValue());
                    }
                }));
        if (tables.size() != 1) {
            throw Refusal.badRequest("Send one file, as the part 'table'.");
        }
        return readers.inTurn(
                () -> use.apply(new SentCounts(Bodies.part("table", tables.get(0), largest), false, fields)));
    }

    private Preview preview(Study study, SentCounts sent) {
        CountsEvent event = sent.read(study, inputs);
        return inTurn(() -> ledger.preview(study.id, event));
    }

    private Receipt receive(Study study, SentCounts sent) {
        try {
            CountsEvent event = sent.read(study, inputs);
            return inTurn(() -> database.call(() -> {
                if (studies.lock(study.id).mapNumber != study.mapNumber) {
                    throw Refusal.conflict("The study took other files while these counts were read. Send them again.");
                }
                Receipt receipt = ledger.enter(study.id, event, Source.HTTP, audit.caller());
                audit.describe(study.id, receipt.describe());
                return receipt;
            }));
        } catch (InputException | Refusal refusal) {
            RuntimeException kept = sent.keptOf(refusal, study);
            audit.describe(study.id, "rejected: " + Handler.reason(kept));
            rejections.record(sent.envelope(study), kept);
            throw refusal;
        }
    }

    private <T> T inTurn(Supplier<T> work) {
        entering.acquireUninterruptibly();
        try {
            return work.get();
        } finally {
            entering.release();
        }
    }
}
