package org.loomap.results.mail;

import io.netty.handler.ssl.util.InsecureTrustManagerFactory;
import io.quarkus.mailer.runtime.MailerRuntimeConfig;
import io.quarkus.runtime.configuration.ConfigurationException;
import io.quarkus.tls.TlsConfiguration;
import io.quarkus.tls.TlsConfigurationRegistry;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.net.JksOptions;
import io.vertx.core.net.KeyCertOptions;
import io.vertx.core.net.PemTrustOptions;
import io.vertx.core.net.PfxOptions;
import io.vertx.core.net.SSLOptions;
import io.vertx.core.net.TrustOptions;
import java.io.ByteArrayInputStream;
import java.security.GeneralSecurityException;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Properties;
import javax.net.ssl.HostnameVerifier;
import javax.net.ssl.KeyManager;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLPeerUnverifiedException;
import javax.net.ssl.SSLSession;
import javax.net.ssl.TrustManager;
import org.jspecify.annotations.Nullable;

/** When a connection to the mail server is encrypted, and whom it trusts. */
@SuppressWarnings("deprecation") // Quarkus still takes the older settings, so operators may have them.
final class MailTls {
    private static final int IMPLICIT_PORT = 465;

    private final MailerRuntimeConfig config;
    private final Optional<TlsConfiguration> named;
    private final boolean trustsAll;
    private final Vertx vertx;

    MailTls(MailerRuntimeConfig config, TlsConfigurationRegistry registry, Vertx vertx) {
        this.config = config;
        this.vertx = vertx;
        named = config.tlsConfigurationName()
                .map(name -> registry.get(name)
                        .orElseThrow(() -> new ConfigurationException(
                                "QUARKUS_MAILER_TLS_CONFIGURATION_NAME: there is no TLS configuration " + name)));
        trustsAll = named.map(TlsConfiguration::isTrustAll)
                .or(config::trustAll)
                .or(() -> registry.getDefault().map(TlsConfiguration::isTrustAll))
                .orElse(false);
    }

    /** Whether TLS starts with the connection, and not with STARTTLS. */
    boolean isImplicit() {
        return config.ssl()
                || config.tls().orElse(named.isPresent() || config.port().orElse(0) == IMPLICIT_PORT);
    }

    /** As Angus Mail takes them. The files are read anew, so a renewed certificate needs no restart. */
    Properties properties(boolean verifying) {
        boolean verifies = verifying && !trustsAll;
        Properties properties = new Properties();
        try {
            KeyCertOptions own = named.map(TlsConfiguration::getKeyStoreOptions).orElse(null);
            KeyManager[] keys =
                    own == null ? null : own.getKeyManagerFactory(vertx).getKeyManagers();
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(keys, verifies ? trusted() : InsecureTrustManagerFactory.INSTANCE.getTrustManagers(), null);
            properties.put("mail.smtp.ssl.socketFactory", context.getSocketFactory());
        } catch (Exception e) {
            throw new ConfigurationException("The certificates for email cannot be read: " + e.getMessage(), e);
        }
        boolean anyName = named.flatMap(TlsConfiguration::getHostnameVerificationAlgorithm)
                .filter(algorithm -> algorithm.isEmpty() || algorithm.equalsIgnoreCase("NONE"))
                .isPresent();
        properties.put("mail.smtp.ssl.checkserveridentity", Boolean.toString(verifies && !anyName));
        named.map(TlsConfiguration::getSSLOptions).ifPresent(options -> {
            if (verifies && !options.getCrlValues().isEmpty()) {
                // The only hook after the handshake. It adds to the check of the name.
                properties.put(
                        "mail.smtp.ssl.hostnameverifier", (HostnameVerifier) (host, session) -> isAllowed(session));
            }
            properties.put("mail.smtp.ssl.protocols", String.join(" ", options.getEnabledSecureTransportProtocols()));
            if (!options.getEnabledCipherSuites().isEmpty()) {
                properties.put("mail.smtp.ssl.ciphersuites", String.join(" ", options.getEnabledCipherSuites()));
            }
        });
        return properties;
    }

    /** Null for Java's own. */
    private TrustManager @Nullable [] trusted() throws Exception {
        TrustOptions options = named.isPresent() ? named.get().getTrustStoreOptions() : trustStore();
        return options == null ? null : options.getTrustManagerFactory(vertx).getTrustManagers();
    }

    private boolean isAllowed(SSLSession session) {
        try {
            return !isRevoked(session.getPeerCertificates()[0]);
        } catch (GeneralSecurityException | SSLPeerUnverifiedException unknown) {
            return false;
        }
    }

    private boolean isRevoked(Certificate certificate) throws GeneralSecurityException {
        for (Buffer list : named.map(TlsConfiguration::getSSLOptions)
                .map(SSLOptions::getCrlValues)
                .orElse(List.of())) {
            if (CertificateFactory.getInstance("X.509").generateCRLs(new ByteArrayInputStream(list.getBytes())).stream()
                    .anyMatch(revoked -> revoked.isRevoked(certificate))) {
                return true;
            }
        }
        return false;
    }

    private @Nullable TrustOptions trustStore() {
        if (config.keyStore().isPresent()) {
            return new JksOptions()
                    .setPath(config.keyStore().get())
                    .setPassword(config.keyStorePassword().orElse(null));
        }
        List<String> paths = config.truststore().paths().orElse(List.of());
        if (paths.isEmpty()) {
            return null;
        }
        String type = config.truststore().type().orElse(paths.get(0)).toLowerCase(Locale.ROOT);
        String password = config.truststore().password().orElse(null);
        if (type.matches(".*(pem|crt)")) {
            PemTrustOptions options = new PemTrustOptions();
            paths.forEach(options::addCertPath);
            return options;
        }
        return type.endsWith("jks")
                ? new JksOptions().setPath(paths.get(0)).setPassword(password)
                : new PfxOptions().setPath(paths.get(0)).setPassword(password);
    }
}
