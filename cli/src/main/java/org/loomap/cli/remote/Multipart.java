package org.loomap.cli.remote;

import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.loomap.formats.InputFile;

/** A multipart/form-data body, which the JDK's client cannot write. */
final class Multipart {
    private final String boundary = "loomap-" + UUID.randomUUID();
    private final List<BodyPublisher> pieces = new ArrayList<>();

    /** Adds the file, if there is one. Only its name is sent, not its folder. */
    Multipart with(String part, @Nullable InputFile file) {
        if (file != null) {
            String name = file.name().replaceAll("(?s).*/", "").replaceAll("[\\p{Cc}\"\\\\]", "_");
            pieces.add(BodyPublishers.ofString("--" + boundary + "\r\nContent-Disposition: form-data; name=\"" + part
                    + "\"; filename=\"" + name + "\"\r\nContent-Type: application/octet-stream\r\n\r\n"));
            pieces.add(BodyPublishers.ofByteArray(file.bytes()));
            pieces.add(BodyPublishers.ofString("\r\n"));
        }
        return this;
    }

    String contentType() {
        return "multipart/form-data; boundary=" + boundary;
    }

    BodyPublisher body() {
        List<BodyPublisher> all = new ArrayList<>(pieces);
        all.add(BodyPublishers.ofString("--" + boundary + "--\r\n"));
        return BodyPublishers.concat(all.toArray(BodyPublisher[]::new));
    }
}
