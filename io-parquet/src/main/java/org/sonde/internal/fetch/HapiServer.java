package org.sonde.internal.fetch;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.Closeable;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.sonde.internal.formats.Limits;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.io.Words;
import org.sonde.numerics.time.Utc;

/**
 * One HAPI server: its addresses in either version of the protocol, and requests with time-outs, limits and retries.
 */
public final class HapiServer implements Closeable {
    private static final long LARGEST_METADATA = 32L << 20;
    private static final int LARGEST_ERROR = 1 << 16;
    private static final long FIRST_PAUSE_MS = 500;
    private static final long LONGEST_PAUSE_MS = 60_000;

    /** A whole reply may take so many time-outs, however it trickles. */
    private static final int TIMEOUTS_IN_A_REPLY = 30;

    private static final Pattern STATUS = Pattern.compile("\"code\"\\s*:\\s*\"?(1\\d{3})\\b");
    private static final Pattern SAID = Pattern.compile("\"message\"\\s*:\\s*\"([^\"]{0,300})");

    private final String base;
    private final Duration timeout;
    private final int retries;
    private final Consumer<String> say;
    private final HttpClient client;
    private final ScheduledExecutorService watchdog = Executors.newSingleThreadScheduledExecutor();
    private boolean third;

    /** Reads a reply. It is called again, from the start, for each retry. */
    interface Reader<T> {
        T read(InputStream reply) throws IOException;
    }

    /** Throws {@link BadInputException} unless the address is a web address. */
    public HapiServer(String address, Duration timeout, int retries, Consumer<String> say) {
        base = address.strip().replaceFirst("/+$", "");
        if (!isWebAddress(base)) {
            throw new BadInputException("--server " + BadInputException.quote(address)
                    + " is no server's address; give one like https://cdaweb.gsfc.nasa.gov/hapi");
        }
        this.timeout = timeout;
        this.retries = retries;
        this.say = say;
        client = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .followRedirects(HttpClient.Redirect.NORMAL)
                .connectTimeout(timeout)
                .build();
    }

    private static boolean isWebAddress(String text) {
        try {
            var uri = new URI(text);
            return String.valueOf(uri.getScheme()).matches("(?i)https?")
                    && uri.getHost() != null
                    && uri.getPort() <= 65_535
                    && Stream.of(uri.getQuery(), uri.getFragment(), uri.getUserInfo())
                            .allMatch(Objects::isNull);
        } catch (URISyntaxException e) {
            return false;
        }
    }

    @Override
    public String toString() {
        return base;
    }

    /** The ids of its datasets. This comes first, since the reply tells the version of the protocol. */
    List<String> catalog() throws IOException {
        JsonNode reply = json("catalog");
        if (!reply.path("catalog").isArray()) {
            throw new HapiFault("its catalog is not HAPI's", 0, true);
        }
        third = !reply.path("HAPI").asText("2").matches("[12](\\D.*)?");
        var ids = new ArrayList<String>();
        reply.path("catalog").forEach(entry -> ids.add(entry.path("id").asText()));
        return ids;
    }

    JsonNode info(String id) throws IOException {
        return json("info?" + dataset(id));
    }

    /** {@code parameters} are in the order of the dataset's own list, and none stands for all. */
    <T> T data(String id, List<String> parameters, long start, long stop, Reader<T> reader) throws IOException {
        return get(
                "data?" + dataset(id)
                        + (parameters.isEmpty()
                                ? ""
                                : parameters.stream()
                                        .map(HapiServer::escaped)
                                        .collect(Collectors.joining(",", "&parameters=", "")))
                        + (third ? "&start=" : "&time.min=") + Instant.ofEpochSecond(Math.floorDiv(start, Utc.SECOND))
                        + (third ? "&stop=" : "&time.max=") + Instant.ofEpochSecond(Math.floorDiv(stop, Utc.SECOND))
                        + "&include=header",
                Limits.FILE_BYTES,
                reader);
    }

    /** The fault that a text's last status tells of, if it has one other than 1200. It may be broken JSON. */
    static Optional<HapiFault> faultIn(String text) {
        return STATUS.matcher(text)
                .results()
                .reduce((first, second) -> second)
                .filter(status -> !status.group(1).equals("1200"))
                .map(status -> HapiFault.of(
                        Integer.parseInt(status.group(1)),
                        SAID.matcher(text)
                                .results()
                                .reduce((first, second) -> second)
                                .map(said -> said.group(1))
                                .orElse("")));
    }

    @Override
    public void close() {
        watchdog.shutdownNow();
    }

    private String dataset(String id) {
        return (third ? "dataset=" : "id=") + escaped(id);
    }

    private static String escaped(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20");
    }

    private JsonNode json(String request) throws IOException {
        return get(request, LARGEST_METADATA, reply -> {
            try {
                JsonNode tree = new ObjectMapper().readTree(reply.readAllBytes());
                Optional<HapiFault> fault = faultIn(tree.path("status").toString());
                if (fault.isPresent()) {
                    throw fault.get();
                }
                return tree;
            } catch (JsonProcessingException e) {
                throw new HapiFault("its reply is not whole JSON", 0, false);
            }
        });
    }

    private <T> T get(String request, long limit, Reader<T> reader) throws IOException {
        for (int tries = 0; ; tries++) {
            var pauseMs = new AtomicLong(FIRST_PAUSE_MS << Math.min(tries, 10));
            try {
                return once(request, limit, reader, pauseMs);
            } catch (HapiFault fault) {
                if (fault.lasting || tries >= retries) {
                    throw fault;
                }
                long pause = Math.min(LONGEST_PAUSE_MS, pauseMs.get());
                say.accept("  " + fault.getMessage() + "; trying again in " + pause / 1e3 + " s");
                try {
                    Thread.sleep(pause);
                } catch (InterruptedException e) {
                    throw interrupted();
                }
            }
        }
    }

    private <T> T once(String request, long limit, Reader<T> reader, AtomicLong pauseMs) throws IOException {
        HttpResponse<InputStream> response = send(request);
        try (InputStream reply = new Watched(response, limit)) {
            int status = response.statusCode();
            if (status == 200) {
                return reader.read(reply);
            }
            response.headers()
                    .firstValue("Retry-After")
                    .filter(seconds -> seconds.matches("\\d{1,6}"))
                    .ifPresent(seconds -> pauseMs.accumulateAndGet(1000 * Long.parseLong(seconds), Math::max));
            boolean passing = status >= 500 || status == 408 || status == 429;
            throw faultIn(new String(reply.readNBytes(LARGEST_ERROR), StandardCharsets.UTF_8))
                    .filter(fault -> !passing || !fault.lasting || fault.code == HapiFault.TOO_MUCH)
                    .orElseGet(() -> status == 204
                            ? HapiFault.of(HapiFault.NO_DATA, "")
                            : new HapiFault(
                                    "the server answered with HTTP " + status,
                                    status == 413 ? HapiFault.TOO_MUCH : 0,
                                    !passing));
        }
    }

    private HttpResponse<InputStream> send(String request) throws IOException {
        try {
            return client.send(
                    HttpRequest.newBuilder(URI.create(base + "/" + request))
                            .timeout(timeout)
                            .header("Accept-Encoding", "gzip")
                            .header("User-Agent", "Sonde")
                            .build(),
                    HttpResponse.BodyHandlers.ofInputStream());
        } catch (HttpTimeoutException e) {
            throw silence();
        } catch (ConnectException e) {
            throw new HapiFault("no connection could be made", 0, false);
        } catch (IOException | IllegalArgumentException e) {
            throw broken(e);
        } catch (InterruptedException e) {
            throw interrupted();
        }
    }

    private HapiFault silence() {
        return new HapiFault(
                "there was no whole answer within the --timeout of " + timeout.toMillis() / 1e3 + " s", 0, false);
    }

    private static HapiFault broken(Exception cause) {
        return new HapiFault(
                "the reply broke off (" + Words.printable(Objects.toString(cause.getMessage(), "no reason given"))
                        + ")",
                0,
                false);
    }

    private static HapiFault interrupted() {
        Thread.currentThread().interrupt();
        return new HapiFault("it was interrupted", 0, true);
    }

    /**
     * A reply's body, unzipped, whose every failure is a {@link HapiFault}. The client has no time-out for a body, so a
     * read that waits too long has the stream closed under it.
     */
    private final class Watched extends FilterInputStream {
        private final InputStream raw;
        private final long limit;
        private final long endNanos = System.nanoTime() + TIMEOUTS_IN_A_REPLY * timeout.toNanos();
        private boolean zipped;
        private long count;
        private volatile boolean late;

        Watched(HttpResponse<InputStream> response, long limit) {
            super(response.body());
            raw = response.body();
            this.limit = limit;
            zipped =
                    response.headers().firstValue("Content-Encoding").orElse("").equalsIgnoreCase("gzip");
            count = response.headers().firstValueAsLong("Content-Length").orElse(0) > limit ? limit + 1 : 0;
        }

        @Override
        public int read() throws IOException {
            var one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            if (count > limit) {
                throw new HapiFault("its reply is over the limit of " + (limit >> 20) + " MB", 0, true);
            }
            ScheduledFuture<?> alarm = watchdog.schedule(
                    () -> {
                        late = true;
                        raw.close();
                        return raw;
                    },
                    Math.min(timeout.toNanos(), endNanos - System.nanoTime()),
                    TimeUnit.NANOSECONDS);
            int read;
            try {
                in = zipped ? new GZIPInputStream(raw, 1 << 16) : in;
                zipped = false;
                read = in.read(buffer, offset, length);
            } catch (IOException e) {
                throw late ? silence() : broken(e);
            } finally {
                alarm.cancel(false);
            }
            if (late) {
                throw silence();
            }
            count += Math.max(0, read);
            return read;
        }
    }
}
