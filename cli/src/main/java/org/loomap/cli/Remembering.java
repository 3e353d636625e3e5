package org.loomap.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.loomap.cli.job.Job;
import org.loomap.formats.InputException;
import org.loomap.formats.memory.Memory;
import org.loomap.formats.series.SeriesTable;
import picocli.CommandLine.Model.ArgSpec;

/** The {@code --remember} and {@code --overdue} flags, and the memory's file. */
final class Remembering {
    private final ArgSpec file;
    private final ArgSpec overdue;

    Remembering(Syntax syntax) {
        syntax.heading("For a daily job");
        file = syntax.option(
                Path.class, "FILE", "Print only what is new, has grown or is back, by this memory.", "--remember");
        overdue = syntax.option(
                Integer.class, "DAYS", "Warn after so long without new counts (default: a period and 4).", "--overdue");
    }

    boolean isAsked() {
        return file.getValue() != null;
    }

    /** Null without the flag. */
    @Nullable
    Memory open(Job job, SeriesTable table, List<Path> inputs) {
        Path path = file.getValue();
        Integer days = overdue.getValue();
        if (days != null && (path == null || days < 1)) {
            throw InputException.usage(
                    "--overdue needs --remember, and at least one day", "Give both, or leave it out");
        }
        if (path == null) {
            return null;
        }
        Disk.prepare(path, inputs, "--remember");
        return new Memory(
                Files.exists(path) ? Disk.read(path) : null,
                table,
                job.options(),
                LocalDate.now(ZoneId.systemDefault()),
                days);
    }

    void keep(String json) throws IOException {
        Path path = file.getValue();
        // Through a link too it is replaced in one step.
        Disk.write(Files.exists(path) ? path.toRealPath() : path, json);
    }
}
