package org.loomap.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.loomap.formats.Json;

/** Stands in for DHIS2, on loopback. */
final class Dhis2Replay implements AutoCloseable {
    record Request(String path, String query, String authorization) {
        /** Empty if it lacks the parameter, which may be the start of a value too: "dimension=pe:". */
        List<String> items(String start) {
            return Arrays.stream(query.split("&", -1))
                    .filter(part -> part.startsWith(start))
                    .flatMap(
                            part -> Arrays.stream(part.substring(start.length()).split(";", -1)))
                    .toList();
        }

        int page() {
            return items("page=").stream().mapToInt(Integer::parseInt).findAny().orElse(1);
        }
    }

    /** @param unsent bytes that it announces and does not send */
    record Reply(int status, String body, String location, int unsent) {
        static Reply of(String body) {
            return new Reply(200, body, "", 0);
        }

        static Reply error(int status, String code, String message) {
            return new Reply(
                    status,
                    Json.compact(Json.members(
                            "httpStatusCode", status, "status", "ERROR", "message", message, "errorCode", code)),
                    "",
                    0);
        }
    }

    interface Script {
        Reply answer(Request request) throws IOException;
    }

    final List<Request> requests = new CopyOnWriteArrayList<>();
    private final HttpServer server;

    Dhis2Replay(Script script) throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> serve(exchange, script));
        server.start();
    }

    String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort() + "/dhis";
    }

    @Override
    public void close() {
        server.stop(0);
    }

    private void serve(HttpExchange exchange, Script script) throws IOException {
        try (exchange) {
            Request request = new Request(
                    exchange.getRequestURI().getPath(),
                    String.valueOf(exchange.getRequestURI().getQuery()),
                    exchange.getRequestHeaders().getFirst("Authorization"));
            requests.add(request);
            Reply reply = script.answer(request);
            byte[] body = reply.body.getBytes(UTF_8);
            exchange.getResponseHeaders().add("Location", reply.location);
            exchange.getResponseHeaders().add("Connection", "close");
            exchange.sendResponseHeaders(reply.status, (long) body.length + reply.unsent);
            exchange.getResponseBody().write(body);
            exchange.getResponseBody().flush();
            if (reply.unsent > 0) {
                throw new IOException("the connection breaks");
            }
        }
    }
}
