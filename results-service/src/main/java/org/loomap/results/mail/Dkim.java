package org.loomap.results.mail;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkus.mailer.runtime.DkimSignOptionsConfig;
import io.vertx.core.MultiMap;
import io.vertx.core.Vertx;
import io.vertx.ext.mail.CanonicalizationAlgorithm;
import io.vertx.ext.mail.DKIMSignOptions;
import io.vertx.ext.mail.impl.dkim.DKIMSigner;
import io.vertx.ext.mail.mailencoder.EncodedPart;
import jakarta.mail.MessagingException;
import jakarta.mail.internet.MimeMessage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Collections;

/** Signs messages with Vert.x's signer, since Angus Mail has none. */
final class Dkim {
    private final DKIMSigner signer;

    Dkim(DkimSignOptionsConfig config, Vertx vertx) {
        DKIMSignOptions options = new DKIMSignOptions();
        config.sdid().ifPresent(options::setSdid);
        config.selector().ifPresent(options::setSelector);
        config.auid().ifPresent(options::setAuid);
        config.privateKey().ifPresent(options::setPrivateKey);
        config.privateKeyPath().ifPresent(options::setPrivateKeyPath);
        config.bodyLimit().ifPresent(options::setBodyLimit);
        config.expireTime().ifPresent(options::setExpireTime);
        config.signatureTimestamp().ifPresent(options::setSignatureTimestamp);
        config.signedHeaders().ifPresent(options::setSignedHeaders);
        config.headerCanonAlgo()
                .ifPresent(form -> options.setHeaderCanonAlgo(CanonicalizationAlgorithm.valueOf(form.name())));
        config.bodyCanonAlgo()
                .ifPresent(form -> options.setBodyCanonAlgo(CanonicalizationAlgorithm.valueOf(form.name())));
        signer = new DKIMSigner(options, vertx);
    }

    void sign(MimeMessage message) throws MessagingException, IOException {
        ByteArrayOutputStream written = new ByteArrayOutputStream();
        message.writeTo(written);
        String body = written.toString(UTF_8).split("\r\n\r\n", 2)[1];
        MultiMap headers = MultiMap.caseInsensitiveMultiMap();
        Collections.list(message.getAllHeaders()).forEach(header -> headers.add(header.getName(), header.getValue()));
        EncodedPart whole = new EncodedPart() {
            @Override
            public MultiMap headers() {
                return headers;
            }

            @Override
            public String body() {
                return body;
            }
        };
        // Only attachments need a context, and only they are signed later than at once.
        message.addHeader(
                DKIMSigner.DKIM_SIGNATURE_HEADER,
                signer.signEmail(null, whole)
                        .toCompletionStage()
                        .toCompletableFuture()
                        .join());
    }
}
