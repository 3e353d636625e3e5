package org.loomap.results.mail;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;
import org.jspecify.annotations.Nullable;

/** An SMTP server on loopback that refuses bare line ends, bytes beyond ASCII and lines that are too long. */
final class StrictServer implements AutoCloseable {
    /** As an answer: none comes, until the client hangs up. */
    static final String SILENCE = "";

    /** Other answers, by how the command starts. The greeting is "hello", and the end of a message ".". */
    final Map<String, String> answers = new ConcurrentHashMap<>();

    final List<String> commands = new CopyOnWriteArrayList<>();
    final List<Taken> taken = new CopyOnWriteArrayList<>();
    final Semaphore hungUp = new Semaphore(0);
    private final ServerSocket server = new ServerSocket(0, 8, InetAddress.getLoopbackAddress());

    record Taken(String text, boolean encrypted) {}

    StrictServer(@Nullable SSLContext tls, boolean implicit) throws IOException {
        Thread thread = new Thread(() -> {
            while (!server.isClosed()) {
                try (Socket client = server.accept()) {
                    converse(implicit && tls != null ? encrypted(client, tls) : client, tls);
                } catch (IOException ended) {
                    hungUp.release();
                }
            }
        });
        thread.setDaemon(true);
        thread.start();
    }

    int port() {
        return server.getLocalPort();
    }

    @Override
    public void close() throws IOException {
        server.close();
    }

    private void converse(Socket client, @Nullable SSLContext tls) throws IOException {
        answer(client, "hello", "220 strict");
        while (true) {
            String command = line(client).strip();
            commands.add(command);
            if (command.startsWith("EHLO")) {
                boolean offers = tls != null && !(client instanceof SSLSocket);
                answer(client, command, "250-strict\r\n" + (offers ? "250-STARTTLS\r\n" : "") + "250 AUTH PLAIN");
            } else if (command.equals("STARTTLS") && tls != null) {
                client = answer(client, command, "220 Go on") ? encrypted(client, tls) : client;
            } else if (command.equals("DATA")) {
                answer(client, command, "354 Go on");
                StringBuilder text = new StringBuilder();
                for (String line = line(client); !line.equals(".\r\n"); line = line(client)) {
                    text.append(line.startsWith(".") ? line.substring(1) : line);
                }
                boolean valid = List.of(text.toString().split("\r\n", -1)).stream()
                        .allMatch(line -> line.matches("[\\t -~]{0,998}"));
                if (valid && !answers.containsKey(".")) {
                    taken.add(new Taken(text.toString(), client instanceof SSLSocket));
                }
                answer(client, ".", valid ? "250 Taken" : "550 5.6.11 Malformed lines");
            } else {
                answer(client, command, command.startsWith("AUTH") ? "235 Welcome" : "250 OK");
            }
        }
    }

    /** Returns whether the answer was good news. */
    private boolean answer(Socket client, String command, String usual) throws IOException {
        String answer = answers.entrySet().stream()
                .filter(other -> command.startsWith(other.getKey()))
                .map(Map.Entry::getValue)
                .findAny()
                .orElse(usual);
        while (answer.equals(SILENCE)) {
            commands.add(line(client).strip());
        }
        client.getOutputStream().write((answer + "\r\n").getBytes(ISO_8859_1));
        return answer.startsWith("2");
    }

    private static String line(Socket client) throws IOException {
        StringBuilder line = new StringBuilder();
        while (line.indexOf("\r\n") < 0) {
            int next = client.getInputStream().read();
            if (next < 0) {
                throw new IOException("hung up");
            }
            line.append((char) next);
        }
        return line.toString();
    }

    private static Socket encrypted(Socket client, SSLContext tls) throws IOException {
        return tls.getSocketFactory().createSocket(client, null, true);
    }
}
