package org.loomap.results.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import org.junit.jupiter.api.Test;

class WriteTimeoutSocketsTest {
    @Test
    void aWriteToAServerThatDoesNotReadEnds() throws IOException {
        try (ServerSocket deaf = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                Socket socket = new WriteTimeoutSockets().createSocket()) {
            socket.connect(deaf.getLocalSocketAddress());
            socket.setSoTimeout(100);
            assertThatThrownBy(() -> socket.getOutputStream().write(new byte[64 << 20]))
                    .isInstanceOf(IOException.class);
            assertThat(socket.isClosed()).isTrue();
        }
    }
}
