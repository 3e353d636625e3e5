package org.loomap.cli;

import java.io.PrintWriter;
import java.time.Duration;
import org.loomap.engine.Progress;

/** One line that is redrawn on a terminal and erased at the end. */
final class ProgressBar implements Progress, AutoCloseable {
    private static final int WIDTH = 30;
    private static final Duration LOG_EVERY = Duration.ofSeconds(10);
    private static final String ERASE_LINE = "\r\033[K";

    private final PrintWriter err;
    private final boolean terminal;
    private String drawn = "";
    private long lastLogged = System.nanoTime();

    ProgressBar(PrintWriter err) {
        this(err, onTerminal());
    }

    ProgressBar(PrintWriter err, boolean terminal) {
        this.err = err;
        this.terminal = terminal;
    }

    /** The launcher says whether stderr is a terminal, which Java cannot tell by itself. */
    static boolean onTerminal() {
        return Boolean.getBoolean("loomap.terminal");
    }

    /** For a job of several periods or models. */
    synchronized void analysed(int done, int total) {
        show("analysing", done, total);
    }

    @Override
    public synchronized void advanced(Stage stage, long done, long total) {
        show(stage == Stage.REFIT ? "refitting" : "sampling ", done, total);
    }

    /** A replay can take minutes, so a log gets a line now and then as well. */
    synchronized void tested(long done, long total) {
        show("testing", done, total);
        if (!terminal && System.nanoTime() - lastLogged > LOG_EVERY.toNanos()) {
            lastLogged = System.nanoTime();
            err.println("note: Tested " + done + " of " + total + " periods.");
        }
    }

    @Override
    public void spent(Stage stage, double seconds) {}

    @Override
    public synchronized void close() {
        draw("");
    }

    private void show(String activity, long done, long total) {
        if (terminal && total > 0) {
            int percent = (int) (100 * Math.min(done, total) / total);
            int filled = percent * WIDTH / 100;
            draw(activity + " [" + "#".repeat(filled) + " ".repeat(WIDTH - filled) + "] " + percent + "%");
        }
    }

    private void draw(String line) {
        if (!line.equals(drawn)) {
            drawn = line;
            err.print(ERASE_LINE + line);
            err.flush();
        }
    }
}
