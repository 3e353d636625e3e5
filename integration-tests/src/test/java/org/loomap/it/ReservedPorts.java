package org.loomap.it;

import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.ArrayList;
import java.util.List;
import org.loomap.embedded.Ports;

/**
 * Ports of loopback that no other test takes, even while their server is down. A JVM reserves a block by holding its
 * first port. The blocks lie below the ports that the embedded servers choose.
 */
public final class ReservedPorts {
    private static final int FIRST = 10_000;
    private static final int END = 15_000;
    private static final int BLOCK = 100;

    private static final List<ServerSocket> RESERVATIONS = new ArrayList<>();
    private static int next = FIRST;

    private ReservedPorts() {}

    public static synchronized int take() throws IOException {
        while (next < END) {
            int port = next++;
            boolean opensBlock = port % BLOCK == 0;
            try {
                if (!opensBlock) {
                    return Ports.claim(port);
                }
                RESERVATIONS.add(new ServerSocket(port, 1, InetAddress.getLoopbackAddress()));
            } catch (BindException taken) {
                next = opensBlock ? port + BLOCK : next;
            }
        }
        throw new IOException("no port from " + FIRST + " to " + END + " is free");
    }
}
