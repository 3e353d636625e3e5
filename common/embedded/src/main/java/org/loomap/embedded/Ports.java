package org.loomap.embedded;

import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.concurrent.ThreadLocalRandom;

/** Ports, on the loopback interface unless another is named. */
public final class Ports {
    public static final String LOOPBACK = "127.0.0.1";

    private Ports() {}

    /** Below the range of outgoing connections, any of which could take the port while its server restarts. */
    public static int free() throws IOException {
        for (int tries = 0; tries < 100; tries++) {
            try {
                return claim(ThreadLocalRandom.current().nextInt(15_000, 30_000));
            } catch (BindException taken) {
                // The loop tries another port.
            }
        }
        return claim(0);
    }

    /** The port itself, or any free one for 0. Throws if it is taken. */
    public static int claim(int port) throws IOException {
        return claim(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), port);
    }

    public static int claim(InetAddress address, int port) throws IOException {
        try (ServerSocket socket = new ServerSocket(port, 1, address)) {
            return socket.getLocalPort();
        }
    }
}
