package org.loomap.embedded;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.tukaani.xz.XZInputStream;

/**
 * PostgreSQL's programs, from Zonky's archives. Zonky's own launcher is made for tests: it cannot ask for a password,
 * and knows nothing of a server left behind by a killed process.
 */
final class PostgresPrograms {
    /** A data directory opens only under the major version that made it. */
    private static final String FOLDER_PREFIX = "programs-17-";

    private final Path home;
    private final List<String> prefix;

    private PostgresPrograms(Path home, List<String> prefix) {
        this.home = home;
        this.prefix = prefix;
    }

    static PostgresPrograms in(Path folder) throws IOException {
        String system = System.getProperty("os.name").toLowerCase(Locale.ROOT).replace("mac os x", "darwin");
        String processor =
                System.getProperty("os.arch").replace("amd64", "x86_64").replace("aarch64", "arm_64");
        // The programs for macOS are universal.
        String platform = system + "-" + (system.equals("darwin") ? "arm_64" : processor);
        // Named after their archive, so that a release with a newer patch brings it to a folder that exists.
        Path home = folder.resolve(FOLDER_PREFIX + platform + "-" + checksum(platform));
        if (!Files.exists(home)) {
            Path draft = emptyDraft(folder);
            unpack(platform, draft);
            Files.move(draft, home);
        }
        // PostgreSQL refuses to run as root. In a user namespace of its own it is nobody, yet keeps root's files.
        boolean root = Integer.valueOf(0).equals(Files.getAttribute(home, "unix:uid"));
        if (root && !hasUserNamespaces(folder)) {
            throw new IOException("PostgreSQL does not run as root here; use an ordinary account, or give --jdbc-url");
        }
        return new PostgresPrograms(home, root ? List.of("unshare", "-U") : List.of());
    }

    void run(String program, String... arguments) throws IOException {
        List<String> command = new ArrayList<>(prefix);
        command.add(home.resolve("bin").resolve(program).toString());
        command.addAll(List.of(arguments));
        execute(command, home);
    }

    /** Deletes the programs of other patch releases from the folder. No server may be running on them. */
    void deleteOthers(Path folder) throws IOException {
        try (var all = Files.newDirectoryStream(folder, FOLDER_PREFIX + "*")) {
            for (Path other : all) {
                if (!other.equals(home)) {
                    // Renamed first, so that half a folder is never taken for a whole one.
                    DataDirectory.deleteTree(Files.move(other, emptyDraft(folder)));
                }
            }
        }
    }

    private static Path emptyDraft(Path folder) throws IOException {
        Path draft = folder.resolve("programs.new");
        DataDirectory.deleteTree(draft);
        return draft;
    }

    private static boolean hasUserNamespaces(Path folder) {
        try {
            execute(List.of("unshare", "-U", "true"), folder);
            return true;
        } catch (IOException refused) {
            return false;
        }
    }

    private static void execute(List<String> command, Path directory) throws IOException {
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(directory.toFile()).redirectErrorStream(true);
        // The user's own PGPORT, PGDATA or locale must not reach this server.
        builder.environment().keySet().removeIf(name -> name.startsWith("PG"));
        builder.environment().put("LC_ALL", "C");
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        try {
            if (process.waitFor() != 0) {
                throw new IOException(String.join(" ", command) + " failed: " + output.strip());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        }
    }

    private static String checksum(String platform) throws IOException {
        try (var archive = new CheckedInputStream(archive(platform), new CRC32C())) {
            archive.transferTo(OutputStream.nullOutputStream());
            return Long.toHexString(archive.getChecksum().getValue());
        }
    }

    private static InputStream archive(String platform) throws IOException {
        InputStream archive = PostgresPrograms.class.getResourceAsStream("/postgres-" + platform + ".txz");
        if (archive == null) {
            throw new IOException("there is no embedded PostgreSQL for " + platform + "; give --jdbc-url");
        }
        return new BufferedInputStream(archive);
    }

    private static void unpack(String platform, Path target) throws IOException {
        try (var tar = new TarArchiveInputStream(new XZInputStream(archive(platform)))) {
            for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
                Path file = entry.resolveIn(target);
                Files.createDirectories(entry.isDirectory() ? file : file.getParent());
                if (entry.isSymbolicLink()) {
                    Files.createSymbolicLink(file, Path.of(entry.getLinkName()));
                } else if (!entry.isDirectory()) {
                    Files.copy(tar, file);
                    file.toFile().setExecutable(true);
                }
            }
        }
    }
}
