package org.loomap.formats.report;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.Json;
import org.loomap.formats.Text;
import org.loomap.formats.output.ResultDocument;
import org.loomap.formats.study.StudyInput;
import org.loomap.views.Assets;

/** The result views as one HTML file. Its security policy lets only its own two scripts run, and nothing be fetched. */
public final class Report {
    private Report() {}

    /** The documents are those of the periods, in the same order. */
    public static String html(String title, List<StudyInput> periods, List<ResultDocument> documents) {
        return html(title, Figures.map(periods.get(0).dataset(), periods.get(0).shapes()), documents, null);
    }

    /** The map is from {@link Figures#map}. The record is what a server knows around the analysis. */
    public static String html(
            String title,
            Map<String, @Nullable Object> map,
            List<ResultDocument> documents,
            @Nullable Map<String, @Nullable Object> record) {
        return page(
                Assets.REPORT,
                title,
                Json.members(
                        "title",
                        title,
                        "map",
                        map,
                        "made_at",
                        Instant.now().truncatedTo(ChronoUnit.SECONDS).toString(),
                        "record",
                        record,
                        "periods",
                        documents.stream().map(Report::period).toList()));
    }

    static String minute(Instant made) {
        return made.truncatedTo(ChronoUnit.MINUTES).toString().replace('T', ' ').replace(":00Z", " UTC");
    }

    /** A report that these assets draw from this content. */
    static String page(Assets assets, String title, Map<String, @Nullable Object> content) {
        String style = assets.style();
        String d3 = Assets.d3();
        String script = assets.script();
        String data = Json.compact(content);
        String icon = Base64.getEncoder().encodeToString(Assets.icon().getBytes(StandardCharsets.UTF_8));
        return "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
                + "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
                + "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; script-src "
                + hash(d3) + " " + hash(script) + "; style-src " + hash(style)
                + "; img-src data:; base-uri 'none'; form-action 'none'; require-trusted-types-for 'script'\">\n"
                + "<title>" + Text.printable(title).replace("&", "&amp;").replace("<", "&lt;") + " · loomap</title>\n"
                + "<link rel=\"icon\" href=\"data:image/svg+xml;base64," + icon + "\">\n"
                + "<style>" + style + "</style>\n</head>\n<body>\n<main id=\"main\">\n"
                + "<noscript>This report is drawn by JavaScript, which is turned off here. Save the file and open it in"
                + " a web browser.</noscript>\n</main>\n"
                // Within a script element only '<' can end the data, and in JSON it occurs only in strings.
                + "<script type=\"application/json\" id=\"data\">" + data.replace("<", "\\u003c") + "</script>\n"
                + "<script>" + d3 + "</script>\n<script>" + script + "</script>\n</body>\n</html>\n";
    }

    private static Map<String, @Nullable Object> period(ResultDocument document) {
        List<Map<String, @Nullable Object>> areas = document.areas();
        List<Object> rows = new ArrayList<>();
        for (Map<String, @Nullable Object> area : areas) {
            rows.add(area.values());
        }
        return Json.members(
                "summary", document.summary(),
                "columns", areas.get(0).keySet(),
                "rows", rows,
                "csv", document.areasCsv(),
                "figures", document.figures());
    }

    private static String hash(String source) {
        try {
            byte[] digest = MessageDigest.getInstance("SHA-256").digest(source.getBytes(StandardCharsets.UTF_8));
            return "'sha256-" + Base64.getEncoder().encodeToString(digest) + "'";
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JVM has SHA-256", e);
        }
    }
}
