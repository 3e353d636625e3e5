package org.loomap.it.fault;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.loomap.it.Program.eventually;

import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.loomap.it.Program;
import org.loomap.it.Tools;

/** A small file system under the database's tables, mounted where only the database sees it. */
final class SmallDisk {
    private final Path ballast;

    private SmallDisk(Path ballast) {
        this.ballast = ballast;
    }

    /** Restarts the database on it. What is written from then on ends with the database. */
    static SmallDisk under(Cluster cluster, Path folder) throws Exception {
        Tools.require(
                Tools.attempt(Tools.command("unshare", "-Urm", "mount", "-t", "tmpfs", "none", folder.toString()), "")
                                .code()
                        == 0,
                "this system lets no user namespace mount a tmpfs");
        ProcessHandle before = cluster.postmaster();
        String program = before.info().command().orElseThrow();
        String data = cluster.sql.run("show data_directory").get(0);
        cluster.kill(Cluster.Part.DATABASE);
        eventually().until(() -> !before.isAlive());
        Files.deleteIfExists(Path.of(data, "postmaster.pid"));
        // The inner namespace is because PostgreSQL does not run as root.
        String script = """
                mount -t tmpfs -o size=200m none "$1" && cp -a "$2/base/." "$1" && mount --bind "$1" "$2/base" &&
                exec unshare -U "$3" -D "$2"
                """;
        String mountPoint = Files.createDirectory(folder.resolve("small-disk")).toString();
        Program database = new Program(
                "database-on-a-small-disk",
                0,
                List.of("unshare", "-Urm", "sh", "-c", script, "sh", mountPoint, data, program),
                Map.of());
        eventually().ignoreExceptions().until(() -> {
            database.launch();
            return cluster.sql.number("select 1") == 1;
        });
        return new SmallDisk(Path.of("/proc/" + database.handle().pid() + "/root" + data, "base", "ballast"));
    }

    /** Closing the result frees the space. */
    AutoCloseable fill() {
        assertThatThrownBy(() -> {
                    try (OutputStream out = Files.newOutputStream(ballast)) {
                        for (int page = 0; page < (256 << 20) / 4096; page++) {
                            out.write(new byte[4096]);
                        }
                    }
                })
                .hasMessageContaining("No space left");
        return () -> Files.delete(ballast);
    }
}
