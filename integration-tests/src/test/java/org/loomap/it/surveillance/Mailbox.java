package org.loomap.it.surveillance;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;

/** An SMTP server on loopback that keeps what it is sent. */
public final class Mailbox {
    /** How many of the next messages are turned away for now. */
    final AtomicInteger refusals = new AtomicInteger();

    /** The answer for gone@example.org. */
    final AtomicReference<String> forGone = new AtomicReference<>("550 5.1.1 <gone@example.org>: no such user");

    private final ServerSocket server = new ServerSocket(0, 8, InetAddress.getLoopbackAddress());
    private final List<String> messages = new CopyOnWriteArrayList<>();

    public Mailbox() throws IOException {
        inBackground(() -> {
            while (!server.isClosed()) {
                Socket client = server.accept();
                inBackground(() -> converse(client));
            }
        });
    }

    public int port() {
        return server.getLocalPort();
    }

    /** Each with its envelope and headers, and with its soft line breaks undone. */
    public List<String> naming(String text) {
        return messages.stream().filter(message -> message.contains(text)).toList();
    }

    private void converse(Socket client) throws IOException {
        try (client) {
            BufferedReader in = new BufferedReader(new InputStreamReader(client.getInputStream(), UTF_8));
            StringBuilder message = new StringBuilder();
            say(client, "220 localhost");
            for (String line = in.readLine(); line != null && !line.equals("QUIT"); line = in.readLine()) {
                message.append(line).append('\n');
                String answer = line.equals("RCPT TO:<gone@example.org>") ? forGone.get() : "250 OK";
                if (line.equals("DATA")) {
                    say(client, "354 Go on");
                    for (line = in.readLine(); line != null && !line.equals("."); line = in.readLine()) {
                        message.append(line).append('\n');
                    }
                    if (refusals.getAndUpdate(left -> Math.max(0, left - 1)) > 0) {
                        answer = "451 Try again later";
                    } else {
                        messages.add(message.toString().replace("=\n", ""));
                    }
                    message.setLength(0);
                }
                say(client, answer);
            }
            say(client, "221 Bye");
        }
    }

    private static void say(Socket client, String line) throws IOException {
        client.getOutputStream().write((line + "\r\n").getBytes(UTF_8));
    }

    private interface Work {
        void run() throws IOException;
    }

    private static void inBackground(Work work) {
        Thread thread = new Thread(() -> {
            try {
                work.run();
            } catch (IOException hungUp) {
                // The sender tries again, and a test that misses a message fails.
            }
        });
        thread.setDaemon(true);
        thread.start();
    }
}
