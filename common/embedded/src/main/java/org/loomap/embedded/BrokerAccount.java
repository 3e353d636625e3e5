package org.loomap.embedded;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;

/** The one account of an embedded broker that asks for a password, and the files that tell clients of it. */
public final class BrokerAccount {
    private static final String USER = "loomap";
    private static final String LOGIN = "org.apache.kafka.common.security.plain.PlainLoginModule required";

    private final Path folder;
    private final String password;

    private BrokerAccount(Path folder, String password) {
        this.folder = folder;
        this.password = password;
    }

    /** The password is made on the first start and then kept, in a folder that only this user can open. */
    public static BrokerAccount in(DataDirectory directory) throws IOException {
        Path folder = directory.privateFolder("kafka");
        Path file = folder.resolve("password");
        if (!Files.exists(file) || Files.size(file) == 0) {
            Passwords.writeNew(file);
        }
        BrokerAccount account = new BrokerAccount(folder, Files.readString(file).strip());
        if (!account.password.matches("[\\w-]{16,}")) {
            throw new IOException(file + " must hold at least 16 letters and digits; delete it to get a new password");
        }
        account.writeClientFiles();
        return account;
    }

    /** For Kafka's Java client. */
    public Map<String, String> clientSettings() {
        return Map.of(
                "security.protocol", "SASL_PLAINTEXT", "sasl.mechanism", "PLAIN", "sasl.jaas.config", login() + ";");
    }

    /** Where {@code password}, {@code client.properties} and {@code kcat.conf} are. */
    public Path folder() {
        return folder;
    }

    /** Closes the controller's port too, through which anyone could otherwise change the broker's settings. */
    public void require(Properties broker) {
        for (String listeners : List.of("listeners", "advertised.listeners")) {
            broker.setProperty(listeners, broker.getProperty(listeners).replace("PLAINTEXT:", "CLIENTS:"));
        }
        broker.setProperty("listener.security.protocol.map", "CLIENTS:SASL_PLAINTEXT,CONTROLLER:SASL_PLAINTEXT");
        broker.setProperty("inter.broker.listener.name", "CLIENTS");
        broker.setProperty("sasl.enabled.mechanisms", "PLAIN");
        broker.setProperty("sasl.mechanism.inter.broker.protocol", "PLAIN");
        broker.setProperty("sasl.mechanism.controller.protocol", "PLAIN");
        for (String listener : List.of("clients", "controller")) {
            broker.setProperty(
                    "listener.name." + listener + ".plain.sasl.jaas.config",
                    login() + " user_" + USER + "=\"" + password + "\";");
        }
    }

    private String login() {
        return LOGIN + " username=\"" + USER + "\" password=\"" + password + "\"";
    }

    private void writeClientFiles() throws IOException {
        String common = "security.protocol=SASL_PLAINTEXT\nsasl.mechanism=PLAIN\n";
        Passwords.writePrivately(folder.resolve("client.properties"), common + "sasl.jaas.config=" + login() + ";\n");
        Passwords.writePrivately(
                folder.resolve("kcat.conf"), common + "sasl.username=" + USER + "\nsasl.password=" + password + "\n");
    }
}
