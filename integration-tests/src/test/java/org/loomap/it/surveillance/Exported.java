package org.loomap.it.surveillance;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.loomap.it.Api;
import org.loomap.it.Cli;

/** The files of an analysis's export. */
public final class Exported {
    private Exported() {}

    public static Map<String, String> of(Api api, String analysis) throws IOException {
        Map<String, String> files = new HashMap<>();
        URI export = URI.create(api.url() + "/api/v1/analyses/" + analysis + "/export");
        try (ZipInputStream zip = new ZipInputStream(export.toURL().openStream())) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                files.put(entry.getName(), new String(zip.readAllBytes(), UTF_8));
            }
        }
        return files;
    }

    /** Unpacks it, and returns the output of the command in its README. */
    static String repeat(Map<String, String> files, Path folder) throws IOException {
        String command = files.get("README.txt")
                .lines()
                .map(String::strip)
                .filter(line -> line.startsWith("loomap "))
                .findAny()
                .orElseThrow();
        for (Map.Entry<String, String> file : files.entrySet()) {
            command = command.replace(
                    " " + file.getKey(), " " + Files.writeString(folder.resolve(file.getKey()), file.getValue()));
        }
        return Cli.run(command.substring("loomap ".length()));
    }
}
