package org.loomap.views;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;

/** What a browser needs to draw: D3, and one script and one style sheet each for each report and for the pages. */
public enum Assets {
    REPORT("report"),
    SIGNALS_REPORT("signals-report"),
    NOWCAST_REPORT("nowcast-report"),
    PAGES("pages");

    private static final String D3 = "/META-INF/resources/webjars/d3/7.9.0/dist/d3.min.js";

    private final String folder;

    Assets(String folder) {
        this.folder = folder;
    }

    /** Defines the global {@code d3}, and must run before {@link #script}. */
    public static String d3() {
        return read(D3);
    }

    /** An SVG image. */
    public static String icon() {
        return read("icon.svg");
    }

    public String script() {
        return new Linker(Assets::read).script(folder + "/main.js");
    }

    public String style() {
        return new Linker(Assets::read).style(folder + "/main.css");
    }

    private static String read(String path) {
        try (InputStream in = Assets.class.getResourceAsStream(path)) {
            if (in == null) {
                throw new IllegalStateException(path + " is not on the class path");
            }
            // Browsers hash a script after this change of line ends, so a checkout's must not matter.
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
