package org.sonde.internal.jobs;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;

/** A HAPI server on loopback that holds to one version of the protocol, and misbehaves when told to. */
final class HapiMock implements AutoCloseable {
    enum Fault {
        NONE,
        /** HTTP 500. */
        ERROR,
        /** The connection drops half way. */
        CUT,
        /** The reply ends in good order, but within the last number of its fifth row. */
        SHORT,
        /** Its last row has no line end, which is no fault. */
        UNENDED,
        /** Rows of another year. */
        MISDATED,
        /** Code 1405, for a time within the dataset's dates. */
        OUTSIDE,
        /** Half a reply, and then silence. */
        STALL,
        /** A web page in place of data. */
        PAGE,
        /** Code 1408. */
        TOO_MUCH,
        /** A line with no end. */
        ENDLESS
    }

    record Parameter(String name, String units, int size) {}

    /** A row has one text for each parameter. */
    record Dataset(List<Parameter> parameters, TreeMap<Instant, List<String>> rows) {}

    /** The queries for data, in order. */
    final List<String> requests = new CopyOnWriteArrayList<>();

    final AtomicInteger mostAtOnce = new AtomicInteger();
    final CountDownLatch stalled = new CountDownLatch(1);

    /** By the query for data. */
    volatile Function<String, Fault> faults = query -> Fault.NONE;

    private final int version;
    private final Map<String, Dataset> datasets = new LinkedHashMap<>();
    private final AtomicInteger running = new AtomicInteger();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final HttpServer server;

    HapiMock(int version) throws IOException {
        this.version = version;
        server = HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
        server.createContext("/hapi/", exchange -> {
            try {
                answer(exchange);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
            exchange.close();
        });
        server.setExecutor(threads);
        server.start();
    }

    String address() {
        return "http://127.0.0.1:" + server.getAddress().getPort() + "/hapi";
    }

    /** Returns its rows, to be filled. */
    TreeMap<Instant, List<String>> add(String id, Parameter... parameters) {
        datasets.put(id, new Dataset(List.of(parameters), new TreeMap<>()));
        return datasets.get(id).rows;
    }

    @Override
    public void close() {
        threads.shutdownNow();
        server.stop(0);
    }

    private void answer(HttpExchange exchange) throws IOException, InterruptedException {
        String endpoint = exchange.getRequestURI().getPath().substring("/hapi/".length());
        if (endpoint.equals("catalog")) {
            ObjectNode reply = status(1200);
            datasets.keySet()
                    .forEach(id -> reply.withArray("catalog").addObject().put("id", id));
            send(exchange, 200, reply.toString());
            return;
        }
        var query = new HashMap<String, String>();
        for (String pair : exchange.getRequestURI().getRawQuery().split("&")) {
            query.put(pair.split("=")[0], URLDecoder.decode(pair.split("=")[1], StandardCharsets.UTF_8));
        }
        Dataset dataset = datasets.get(query.get(version == 2 ? "id" : "dataset"));
        if (dataset == null) {
            send(exchange, 404, status(1406).toString());
        } else if (endpoint.equals("info")) {
            ObjectNode info = header(dataset.parameters).put("startDate", "1995-01-01T00:00:00Z");
            send(exchange, 200, info.put("stopDate", "2025-01-01T00:00:00Z").toString());
        } else {
            requests.add(exchange.getRequestURI().getQuery());
            mostAtOnce.accumulateAndGet(running.incrementAndGet(), Math::max);
            Thread.sleep(20);
            running.decrementAndGet();
            data(exchange, dataset, query);
        }
    }

    private void data(HttpExchange exchange, Dataset dataset, Map<String, String> query)
            throws IOException, InterruptedException {
        List<Parameter> wanted = dataset.parameters.stream()
                .filter(each -> List.of(
                                query.getOrDefault("parameters", each.name).split(","))
                        .contains(each.name))
                .toList();
        String names = String.join(",", wanted.stream().map(Parameter::name).toList());
        if (!query.getOrDefault("parameters", names).equals(names)) {
            send(exchange, 400, status(1411).toString());
            return;
        }
        var text = new StringBuilder();
        header(wanted).put("format", "csv").toPrettyString().lines().forEach(line -> text.append("#" + line + "\n"));
        var rows = dataset.rows.subMap(
                Instant.parse(query.get(version == 2 ? "time.min" : "start")),
                Instant.parse(query.get(version == 2 ? "time.max" : "stop")));
        rows.forEach((time, cells) -> {
            var row = new ArrayList<>(List.of(time.toString()));
            wanted.forEach(each -> row.add(cells.get(dataset.parameters.indexOf(each))));
            text.append(String.join(",", row)).append('\n');
        });
        if (rows.isEmpty() && version == 2) {
            // CDAWeb follows the header with the tail of a JSON object.
            text.append(",\n\"status\": {\"code\": 1201, \"message\": \"no data\"}\n}\n");
        }
        Fault fault = faults.apply(exchange.getRequestURI().getQuery());
        switch (fault) {
            case NONE -> send(exchange, 200, text.toString());
            case ERROR -> send(exchange, 500, status(1500).toString());
            case TOO_MUCH -> send(exchange, 400, status(1408).toString());
            case PAGE -> send(exchange, 200, "<html><body>Back soon</body></html>\n");
            case SHORT -> send(exchange, 200, text.toString().replaceFirst("(\n(\\d.*\n){4}\\d.*).\n(?s:.*)", "$1"));
            case UNENDED -> send(exchange, 200, text.toString().strip());
            case MISDATED -> send(exchange, 200, text.toString().replace("\n2012", "\n2013"));
            case OUTSIDE -> send(exchange, 400, status(1405).toString());
            case ENDLESS -> send(exchange, 200, "1".repeat(3 << 20));
            default -> {
                exchange.sendResponseHeaders(200, 0);
                exchange.getResponseBody()
                        .write(text.substring(0, text.indexOf("\n", text.length() / 2) + 1)
                                .getBytes(StandardCharsets.UTF_8));
                exchange.getResponseBody().flush();
                if (fault == Fault.STALL) {
                    stalled.countDown();
                    Thread.sleep(60_000);
                }
                throw new IOException("the server drops the connection");
            }
        }
    }

    private ObjectNode header(List<Parameter> parameters) {
        ObjectNode header = status(1200);
        header.withArray("parameters")
                .addObject()
                .put("name", "Time")
                .put("type", "isotime")
                .put("units", "UTC")
                .put("length", 24)
                .putNull("fill");
        for (Parameter each : parameters) {
            ObjectNode entry = header.withArray("parameters").addObject();
            entry.put("name", each.name)
                    .put("type", "double")
                    .put("units", each.units)
                    .put("fill", "-1.0E31");
            if (each.size > 1) {
                entry.putArray("size").add(each.size);
            }
        }
        return header;
    }

    private ObjectNode status(int code) {
        ObjectNode reply = new ObjectMapper().createObjectNode().put("HAPI", version + ".0");
        reply.putObject("status").put("code", code).put("message", code == 1200 ? "OK" : "not OK");
        return reply;
    }

    private static void send(HttpExchange exchange, int status, String text) throws IOException {
        exchange.sendResponseHeaders(status, 0);
        exchange.getResponseBody().write(text.getBytes(StandardCharsets.UTF_8));
    }
}
