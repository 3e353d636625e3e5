package org.loomap.results.store;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.util.Map;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import javax.net.SocketFactory;
import org.jboss.logging.Logger;

/**
 * The JDBC driver's sockets, whose time-out also bounds writing. Java's binds only reads, so a large statement would wait
 * for ever for a server that has stopped reading.
 */
public final class WriteTimeoutSockets extends SocketFactory {
    /** The time-out is for each part, so that a slow link is not taken for a dead one. */
    private static final int PART_BYTES = 1 << 16;

    /** The sockets that are in a write, each with its deadline by {@link System#nanoTime}. */
    private static final Map<Socket, Long> WRITING = new ConcurrentHashMap<>();

    static {
        new Timer("loomap-write-timeouts", true).schedule(new CloseOverdue(), 0, 500);
    }

    @Override
    public Socket createSocket() {
        return new Socket() {
            @Override
            public OutputStream getOutputStream() throws IOException {
                return new Bounded(this, super.getOutputStream());
            }
        };
    }

    @Override
    public Socket createSocket(String host, int port) {
        throw new UnsupportedOperationException("the driver connects its sockets itself");
    }

    @Override
    public Socket createSocket(InetAddress host, int port) {
        throw new UnsupportedOperationException("the driver connects its sockets itself");
    }

    @Override
    public Socket createSocket(String host, int port, InetAddress local, int localPort) {
        throw new UnsupportedOperationException("the driver connects its sockets itself");
    }

    @Override
    public Socket createSocket(InetAddress host, int port, InetAddress local, int localPort) {
        throw new UnsupportedOperationException("the driver connects its sockets itself");
    }

    private static final class Bounded extends FilterOutputStream {
        private final Socket socket;

        Bounded(Socket socket, OutputStream out) {
            super(out);
            this.socket = socket;
        }

        @Override
        public void write(int value) throws IOException {
            write(new byte[] {(byte) value}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            long timeout = TimeUnit.MILLISECONDS.toNanos(socket.getSoTimeout());
            try {
                for (int done = 0; done < length; done += PART_BYTES) {
                    if (timeout > 0) {
                        WRITING.put(socket, System.nanoTime() + timeout);
                    }
                    out.write(bytes, offset + done, Math.min(PART_BYTES, length - done));
                }
            } finally {
                WRITING.remove(socket);
            }
        }
    }

    private static final class CloseOverdue extends TimerTask {
        @Override
        public void run() {
            WRITING.forEach((socket, deadline) -> {
                if (System.nanoTime() - deadline > 0) {
                    try {
                        socket.close();
                    } catch (IOException e) {
                        Logger.getLogger(WriteTimeoutSockets.class).debug("It is closed all the same", e);
                    }
                }
            });
        }
    }
}
