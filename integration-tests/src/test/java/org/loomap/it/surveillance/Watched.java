package org.loomap.it.surveillance;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.loomap.it.Program.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.loomap.it.Api;
import org.loomap.it.Serve;

/** A study on this package's server, as a feed and an analyst use it. JSON is written with single quotes. */
record Watched(Api api, String id, String firstAnalysis) {
    /** Enough for a fit to tell an outbreak from chance.  */
    static final String QUICK = "'chains': 2, 'draws': 1000, 'max_extensions': 0, 'max_refits': 1";

    static final String QUICK_FLAGS = " --chains 2 --draws 1000 --max-extensions 0 --max-refits 1";
    /** Runs until it is stopped. */
    static final String ENDLESS = "'warmup': 1000000, 'thin': 1000, 'loocv': 'none'";

    static final int QUEUE = 6;
    static final int LARGEST_EVENT = 2 << 20;

    private static Serve serve;
    private static Inbox inbox;
    private static Mailbox mailbox;

    /** One server for the package, with small limits and a webhook. */
    static synchronized Serve serve() throws IOException {
        if (serve == null) {
            inbox = new Inbox();
            mailbox = new Mailbox();
            serve = Serve.start(
                    "serve-surveillance",
                    Map.ofEntries(
                            entry("LOOMAP_COUNTS_QUIET_PERIOD", "300ms"),
                            entry("QUARKUS_MAILER_HOST", "127.0.0.1"),
                            entry("QUARKUS_MAILER_PORT", Integer.toString(mailbox.port())),
                            entry("QUARKUS_MAILER_FROM", "loomap@example.org"),
                            entry("LOOMAP_MAIL_LISTS_DUTY_TO", "gone@example.org,duty@example.org"),
                            entry("LOOMAP_MAIL_SITE_URL", "https://loomap.example.org"),
                            entry("LOOMAP_COUNTS_MAX_DELAY", "3s"),
                            entry("LOOMAP_COUNTS_RETRY_AFTER", "1s"),
                            entry("LOOMAP_LIMITS_ANALYSES", Integer.toString(QUEUE)),
                            entry("LOOMAP_LIMITS_COUNTS_BODY", "2M"),
                            entry("LOOMAP_KEEP_SUPERSEDED_ANALYSES", "30d"),
                            entry("LOOMAP_KEEP_AUDIT_ENTRIES", "30d"),
                            entry("LOOMAP_SILENCE_CHECK", "1s"),
                            entry("LOOMAP_RETENTION_CHECK", "1s"),
                            entry("LOOMAP_WEBHOOK_TARGETS_OPS_URL", inbox.url() + "/ops"),
                            entry("LOOMAP_WEBHOOK_TARGETS_OPS_SECRET", Inbox.SECRET),
                            entry("LOOMAP_WEBHOOK_TARGETS_QUIET_URL", inbox.url() + Inbox.QUIET),
                            entry("LOOMAP_WEBHOOK_TARGETS_QUIET_SECRET", Inbox.SECRET),
                            entry("LOOMAP_WEBHOOK_TARGETS_QUIET_SILENCES", "true"),
                            entry("LOOMAP_WEBHOOK_TARGETS_ELSEWHERE_URL", inbox.url() + "/elsewhere"),
                            entry("LOOMAP_WEBHOOK_TARGETS_ELSEWHERE_SECRET", Inbox.SECRET),
                            entry(
                                    "LOOMAP_WEBHOOK_TARGETS_ELSEWHERE_STUDIES",
                                    UUID.randomUUID().toString())));
        }
        return serve;
    }

    static Mailbox mailbox() {
        return mailbox;
    }

    static Inbox inbox() {
        return inbox;
    }

    /** The options are an object's members. */
    static Watched of(Api api, Map<String, String> files, String options) {
        JsonNode created = api.study(files, "{" + options + "}");
        return new Watched(
                api, created.get("id").asText(), created.get("analysis_id").asText());
    }

    static Watched of(Map<String, String> files, String options) throws IOException {
        return of(serve().api(), files, options);
    }

    /** No area is divergent in it. Area 44, Motherwell, has 6 cases. */
    static Watched scotland() throws IOException {
        return scotland(serve().api());
    }

    static Watched scotland(Api api) throws IOException {
        return of(
                api,
                Map.of("table", Api.example("scotland/areas.csv"), "alert_rule", "{\"threshold\": 0.01}"),
                "'covariates': ['aff'], 'loocv': 'none', " + QUICK);
    }

    /** Five areas without neighbours. */
    static Watched small(String options) throws IOException {
        return of(
                Map.of("table", "id,observed,expected,x\n01,3,4,1\n02,9,5,2\n03,4,6,4\n04,7,5,3\n05,5,5,9\n"),
                "'model': 'iid', " + options);
    }

    static String event(String id, String mode, String area, int observed) {
        return "{'event_id': '%s', 'mode': '%s', 'counts': [{'area': '%s', 'observed': %d}]}"
                .formatted(id, mode, area, observed);
    }

    String path() {
        return "/studies/" + id;
    }

    JsonNode get(String path) {
        return api.get(path() + path);
    }

    /** The items of every page. */
    List<JsonNode> all(String list) {
        List<JsonNode> items = new ArrayList<>();
        String page = list + (list.contains("?") ? "&" : "?") + "limit=500";
        for (JsonNode found = get(page);
                ;
                found = get(page + "&cursor=" + found.get("next").asText())) {
            found.get("items").forEach(items::add);
            if (found.get("next").isNull()) {
                return items;
            }
        }
    }

    HttpResponse<String> offer(String event) {
        return api.send("POST", "/api/v1" + path() + "/counts", event);
    }

    HttpResponse<String> offerTable(String query, String table) {
        return api.send("POST", "/api/v1" + path() + "/counts?" + query, "text/csv", table);
    }

    JsonNode send(String event) {
        return accepted(offer(event));
    }

    JsonNode sendTable(String query, String table) {
        return accepted(offerTable(query, table));
    }

    /** Sets an area's count, and returns the receipt once the period's result includes it. */
    JsonNode set(String area, int observed) {
        JsonNode receipt = send(event(UUID.randomUUID().toString(), "set", area, observed));
        api.done(receipt.get("analysis_id").asText());
        return receipt;
    }

    JsonNode rule(String rule) {
        HttpResponse<String> response = api.send("PUT", "/api/v1" + path() + "/alert-rule", rule);
        assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
        return Api.parse(response.body());
    }

    void change(String options) {
        HttpResponse<String> response = api.send("PATCH", "/api/v1" + path(), "{'options': " + options + "}");
        assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
    }

    /** Waits until the newest version of every period has its result, and returns the periods. */
    List<JsonNode> settled() {
        return eventually()
                .until(
                        () -> all("/periods"),
                        periods -> periods.stream()
                                .allMatch(period -> period.get("version").equals(period.at("/result/version"))));
    }

    /** Waits until none of its analyses is under way, and returns them all. */
    List<JsonNode> idle() {
        return eventually()
                .until(() -> all("/analyses"), all -> all.stream().allMatch(one -> one.hasNonNull("finished_at")));
    }

    /** An area's alerts, oldest first. */
    List<JsonNode> alerts(String area) {
        List<JsonNode> alerts = all("/alerts?area=" + area);
        Collections.reverse(alerts);
        return alerts;
    }

    List<String> kinds(String area) {
        return alerts(area).stream().map(alert -> alert.get("kind").asText()).toList();
    }

    /** The messages that link to one of its outbreaks, oldest first. */
    List<String> mail() {
        List<String> links = all("/outbreaks").stream()
                .map(outbreak -> "/outbreaks/" + outbreak.get("id").asText())
                .toList();
        return mailbox.naming("").stream()
                .filter(message -> links.stream().anyMatch(message::contains))
                .toList();
    }

    /** The stored counts as CSV, without the header. */
    List<String> counts(String query) {
        return api.text(path() + "/counts?format=csv&" + query).lines().skip(1).toList();
    }

    void delete() {
        assertThat(api.send("DELETE", "/api/v1" + path(), null).statusCode()).isEqualTo(204);
    }

    private static JsonNode accepted(HttpResponse<String> response) {
        assertThat(response.statusCode()).as(response.body()).isEqualTo(202);
        return Api.parse(response.body());
    }
}
