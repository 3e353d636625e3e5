package org.loomap.results.outbreak;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.Findings;
import org.loomap.formats.Text;
import org.loomap.results.audit.Audit;
import org.loomap.results.http.Api;
import org.loomap.results.http.Bodies;
import org.loomap.results.http.Members;
import org.loomap.results.http.Refusal;

/** The thread of one outbreak. */
@Path(Api.ROOT + "/outbreaks/{id}")
@Tag(name = "Signals")
public class OutbreakResource {
    private static final int LONGEST_NOTE = 4000;

    private final Outbreaks outbreaks;
    private final Audit audit;

    /** The bodies, for the OpenAPI document. */
    @Schema(name = "OutbreakNote", requiredProperties = "note")
    record Note(@Schema(maxLength = LONGEST_NOTE) String note) {}

    @Schema(name = "OutbreakClosing", requiredProperties = "verdict")
    record Closing(
            @Schema(enumeration = {"confirmed", "dismissed"})
            String verdict,

            @Schema(maxLength = LONGEST_NOTE, description = "Unlike the note, it is sent with a dismissal's all-clear.")
            String reason,

            @Schema(maxLength = LONGEST_NOTE) String note) {}

    @Schema(name = "OutbreakAssignment")
    record Assignment(
            @Schema(maxLength = Members.LONGEST_NAME, description = "Any name; null for nobody.") @Nullable
            String assignee) {}

    private enum Verdict {
        CONFIRMED,
        DISMISSED
    }

    OutbreakResource(Outbreaks outbreaks, Audit audit) {
        this.outbreaks = outbreaks;
        this.audit = audit;
    }

    @GET
    @Operation(summary = "Get an outbreak with its thread")
    public OutbreakView get(@RestPath String id) {
        return outbreaks.get(Refusal.id("outbreak", id));
    }

    @POST
    @Path("notes")
    @Operation(summary = "Add a note to an outbreak, open or not")
    @RequestBody(
            content = @Content(mediaType = MediaType.APPLICATION_JSON, schema = @Schema(implementation = Note.class)))
    public OutbreakView note(@RestPath String id, InputStream body) {
        Findings findings = new Findings();
        Map<String, @Nullable Object> json = Bodies.object("note", body);
        Members members = new Members("the note", json, List.of("note"), findings);
        members.require("note");
        String note = text("note", json, members);
        findings.refuseIfProblems();
        OutbreakView outbreak = outbreaks.note(Refusal.id("outbreak", id), audit.caller(), note);
        audit.describe(outbreak.study(), "note on outbreak " + outbreak.id());
        return outbreak;
    }

    @POST
    @Path("assign")
    @Operation(summary = "Say who looks into an outbreak")
    @RequestBody(
            content =
                    @Content(
                            mediaType = MediaType.APPLICATION_JSON,
                            schema = @Schema(implementation = Assignment.class)))
    public OutbreakView assign(@RestPath String id, InputStream body) {
        Findings findings = new Findings();
        String assignee = new Members(
                        "the assignment", Bodies.object("assignment", body), List.of("assignee"), findings)
                .name("assignee");
        findings.refuseIfProblems();
        OutbreakView outbreak =
                outbreaks.assign(Refusal.id("outbreak", id), audit.caller(), Objects.toString(assignee, ""));
        audit.describe(
                outbreak.study(),
                "outbreak " + outbreak.id() + " assigned to " + Objects.toString(outbreak.assignee(), "nobody"));
        return outbreak;
    }

    @POST
    @Path("close")
    @Operation(summary = "Close an outbreak as confirmed, which keeps it out of later baselines, or as dismissed")
    @RequestBody(
            content =
                    @Content(mediaType = MediaType.APPLICATION_JSON, schema = @Schema(implementation = Closing.class)))
    public OutbreakView close(@RestPath String id, InputStream body) {
        Findings findings = new Findings();
        Map<String, @Nullable Object> json = Bodies.object("closing", body);
        Members members = new Members("the closing", json, List.of("verdict", "reason", "note"), findings);
        members.require("verdict");
        Entry.Kind verdict = members.choice("verdict", Verdict.DISMISSED) == Verdict.CONFIRMED
                ? Entry.Kind.CONFIRMED
                : Entry.Kind.DISMISSED;
        String reason = text("reason", json, members);
        String note = text("note", json, members);
        findings.refuseIfProblems();
        OutbreakView outbreak = outbreaks.close(Refusal.id("outbreak", id), verdict, audit.caller(), reason, note);
        audit.describe(outbreak.study(), "outbreak " + outbreak.id() + " " + Text.label(verdict));
        return outbreak;
    }

    private static String text(String member, Map<String, @Nullable Object> json, Members members) {
        Object given = Objects.requireNonNullElse(json.get(member), "");
        if (!(given instanceof String text) || text.length() > LONGEST_NOTE) {
            members.wrong(member, "Give text of up to " + LONGEST_NOTE + " characters");
        }
        return given.toString()
                .lines()
                .map(Text::printable)
                .collect(Collectors.joining("\n"))
                .strip();
    }
}
