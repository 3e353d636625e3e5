package org.loomap.results.web;

import io.quarkus.qute.Template;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.loomap.formats.output.OptionDocument;

/** Each page's frame. It holds no data: its script asks the API, with the rights of whoever is signed in. */
@Path("/")
public class PageResource {
    private static final String OPTIONS = OptionDocument.all();

    /** Trusted types make the browser refuse any string as markup, should a script ever offer one. */
    private static final String POLICY = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self';"
            + " connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none';"
            + " require-trusted-types-for 'script'";

    private final Template page;

    PageResource(Template page) {
        this.page = page;
    }

    @GET
    @Operation(hidden = true)
    public Response studies() {
        return frame("studies", "Studies");
    }

    @GET
    @Path("studies/new")
    @Operation(hidden = true)
    public Response newStudy() {
        return frame("new", "New study");
    }

    @GET
    @Path("studies/{id}")
    @Operation(hidden = true)
    public Response study() {
        return frame("study", "Study");
    }

    @GET
    @Path("outbreaks/{id}")
    @Operation(hidden = true)
    public Response outbreak() {
        return frame("outbreak", "Outbreak");
    }

    @GET
    @Path("alerts")
    @Operation(hidden = true)
    public Response alerts() {
        return frame("alerts", "Alerts");
    }

    @GET
    @Path("audit")
    @Operation(hidden = true)
    public Response audit() {
        return frame("audit", "Audit trail");
    }

    @GET
    @Path("sign-in")
    @Operation(hidden = true)
    public Response signIn() {
        return frame("sign-in", "Sign in");
    }

    private Response frame(String name, String title) {
        return Response.ok(
                        page.data("page", name, "title", title, "options", OPTIONS)
                                .render(),
                        "text/html;charset=UTF-8")
                .header("Content-Security-Policy", POLICY)
                .build();
    }
}
