package org.sonde.internal.fetch;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.sonde.internal.formats.Limits;
import org.sonde.internal.formats.exports.HapiCsv;
import org.sonde.internal.formats.text.TimeText;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.io.Periods;
import org.sonde.internal.io.Storage;
import org.sonde.internal.io.Words;
import org.sonde.numerics.time.Utc;

/**
 * One product's file for one day: a HAPI header on one line, which also names the dataset and the server, and then the
 * rows as they were sent. It takes its name only when it is whole.
 */
final class DayFile {
    /** With its maker's process id, the name of a file that is being written. No job reads such a one. */
    private static final String PARTIAL = Storage.HIDDEN + "fetch-";

    private static final long SHORTEST_REQUEST = Utc.MINUTE;
    private static final int LARGEST_HEADER = 1 << 22;

    private final HapiServer server;
    private final Product product;
    private final Periods wanted;
    private final Path path;
    private final ObjectNode header;
    private final int cells;

    /** Whether a file of its name is there, and has rows. */
    private boolean hadRows;

    /** What a reply held. {@code last} is its last row, and {@code ended} whether that had a line end. */
    private record Reply(long rows, String last, boolean ended) {}

    DayFile(HapiServer server, Product product, long day, Path folder) {
        this.server = server;
        this.product = product;
        wanted = product.part(day);
        path = folder.resolve(product.fileName(day));
        header = product.header()
                .put("x_server", server.toString())
                .put("x_from", Utc.format(wanted.from()))
                .put("x_to", Utc.format(wanted.to()));
        cells = HapiCsv.cells(header);
    }

    /** Deletes what a fetch that was killed has left. */
    static void sweep(Path folder) throws IOException {
        try (DirectoryStream<Path> left = Files.newDirectoryStream(folder, PARTIAL + "*")) {
            for (Path file : left) {
                String owner = file.getFileName()
                        .toString()
                        .substring(PARTIAL.length())
                        .replaceFirst("-.*", "");
                if (owner.matches("\\d{1,18}")
                        && ProcessHandle.of(Long.parseLong(owner)).isEmpty()) {
                    Files.deleteIfExists(file);
                }
            }
        }
    }

    String name() {
        return path.getFileName().toString();
    }

    /**
     * Whether an earlier fetch left it with rows; empty if it is missing, lacks a parameter, or is of a day that the
     * dataset then covered less of.
     *
     * @param again whether it is to be fetched anyway
     * @throws BadInputException if the name is taken by a file that fetch did not write, or that would lose parameters
     */
    Optional<Boolean> found(boolean again) throws IOException {
        if (!Files.exists(path)) {
            return Optional.empty();
        }
        try (var lines = new BufferedInputStream(Files.newInputStream(path))) {
            var first = new ByteArrayOutputStream();
            JsonNode had = parsed(line(lines, first) ? first.toString(StandardCharsets.UTF_8) : "");
            if (!had.has("x_server") || !had.path("dataset").asText().equalsIgnoreCase(product.id())) {
                throw new BadInputException(
                        path + " is there, and fetch did not write it; move it, or choose another --out");
            }
            Periods covered = Periods.of(
                    TimeText.UTC.parse(had.path("x_from").asText()),
                    TimeText.UTC.parse(had.path("x_to").asText()));
            hadRows = lines.read() >= 0;
            List<String> old = names(had);
            if (wanted.without(covered).isEmpty() && old.containsAll(names(header))) {
                return again ? Optional.empty() : Optional.of(hadRows);
            }
            if (!again && !names(header).containsAll(old)) {
                throw new BadInputException(
                        path + " has the parameters " + Words.printable(Words.list(old.subList(1, old.size())))
                                + ", not all of which were asked for; ask for those too, choose"
                                + " another --out, or add --overwrite");
            }
            return Optional.empty();
        }
    }

    /** Returns its rows. */
    long fetch() throws IOException {
        Path partial = path.resolveSibling(PARTIAL + ProcessHandle.current().pid() + "-" + UUID.randomUUID());
        try {
            long rows = 0;
            try (var file = FileChannel.open(partial, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
                Channels.newOutputStream(file).write(("#" + header + "\n").getBytes(StandardCharsets.UTF_8));
                for (long from = wanted.from(); from < wanted.to(); from += product.longest()) {
                    rows += append(file, from, Math.min(wanted.to(), from + product.longest()));
                }
                file.force(false);
            }
            if (rows == 0 && hadRows) {
                throw new HapiFault("the server now has no data for it; the file is kept until you delete it", 0, true);
            }
            Files.move(partial, path, StandardCopyOption.ATOMIC_MOVE);
            return rows;
        } finally {
            Files.deleteIfExists(partial);
        }
    }

    long bytes() throws IOException {
        return Files.size(path);
    }

    /** Asks for halves where the server finds it too much. */
    private long append(FileChannel file, long from, long to) throws IOException {
        long start = file.size();
        try {
            return server.data(product.id(), product.parameters(), from, to, reply -> {
                var out = new BufferedOutputStream(Channels.newOutputStream(file.truncate(start)), 1 << 16);
                Reply copied = copy(reply, out, Limits.FILE_BYTES - start);
                out.flush();
                if (copied.rows > 0) {
                    requireWhole(copied, from, to);
                }
                return copied.rows;
            });
        } catch (HapiFault fault) {
            file.truncate(start);
            if (fault.code == HapiFault.TOO_MUCH && to - from > SHORTEST_REQUEST) {
                long middle = from + (to - from) / 2 / Utc.SECOND * Utc.SECOND;
                return append(file, from, middle) + append(file, middle, to);
            }
            if (fault.code == HapiFault.NO_DATA
                    || (fault.code == HapiFault.OUTSIDE_DATES && product.first() == -Periods.FAR)) {
                return 0;
            }
            throw fault;
        }
    }

    /** Copies a reply's rows, each checked to be whole. Any other text in it is a header, or tells of a fault. */
    private Reply copy(InputStream sent, OutputStream out, long room) throws IOException {
        var reply = new BufferedInputStream(sent, 1 << 16);
        String last = "";
        boolean lastEnded = true;
        var line = new ByteArrayOutputStream();
        var described = new StringBuilder();
        var other = new StringBuilder();
        long rows = 0;
        long bytes = 0;
        for (boolean ended = true; ended; ) {
            ended = line(reply, line);
            bytes += line.size() + 1;
            String text = line.toString(StandardCharsets.UTF_8).strip();
            if (bytes > room || described.length() + other.length() > LARGEST_HEADER) {
                throw new HapiFault(
                        "its reply is over the limit of size for a " + (bytes > room ? "day" : "header"), 0, true);
            } else if (text.startsWith("#")) {
                (rows == 0 ? described : other).append(text, 1, text.length());
            } else if (other.isEmpty() && isRow(text)) {
                last = text;
                lastEnded = ended;
                line.writeTo(out);
                out.write('\n');
                rows++;
            } else {
                other.append(text);
            }
        }
        HapiFault fault = HapiServer.faultIn(described.toString() + other).orElse(null);
        if (fault != null && (fault.code != HapiFault.NO_DATA || rows == 0)) {
            throw fault;
        }
        JsonNode own = parsed(described.toString());
        if (!other.isEmpty() || (!described.isEmpty() && own.isMissingNode()) || (described.isEmpty() && rows == 0)) {
            throw new HapiFault(
                    "its reply is cut short, or is not the table that was asked for"
                            + (other.isEmpty() ? "" : " (" + BadInputException.quote(other.toString()) + ")"),
                    0,
                    false);
        }
        if (rows > 0 && names(own).size() == names(header).size() && !names(own).equals(names(header))) {
            throw new HapiFault("it sent other parameters than were asked for", 0, true);
        }
        return new Reply(rows, last, lastEnded);
    }

    /**
     * A last row without a line end may have been cut, or be the server's habit. It is the habit if a request from that
     * row on ends with the same.
     */
    private void requireWhole(Reply reply, long from, long to) throws IOException {
        long time = TimeText.UTC.parse(reply.last.split(",", 2)[0].replace("\"", ""));
        // Some servers round a request out to their own files.
        if (time < from - Utc.DAY || time > to + Utc.DAY) {
            throw new HapiFault(
                    "it sent rows of another time, such as " + BadInputException.quote(reply.last), 0, true);
        }
        if (!reply.ended) {
            Reply tail = server.data(
                    product.id(),
                    product.parameters(),
                    Math.max(from, Math.min(time, to - Utc.SECOND)),
                    to,
                    sent -> copy(sent, OutputStream.nullOutputStream(), Limits.FILE_BYTES));
            if (!tail.last.equals(reply.last)) {
                throw new HapiFault("its reply ends within a row", 0, false);
            }
        }
    }

    private static List<String> names(JsonNode header) {
        return header.path("parameters").findValuesAsText("name");
    }

    private boolean isRow(String text) {
        int commas = 0;
        boolean quoted = false;
        for (int i = 0; i < text.length(); i++) {
            quoted ^= text.charAt(i) == '"';
            commas += !quoted && text.charAt(i) == ',' ? 1 : 0;
        }
        return commas + 1 == cells
                && text.length() > 4
                && Character.isDigit(text.charAt(text.startsWith("\"") ? 1 : 0));
    }

    /** Reads up to a line end, and tells whether there was one. */
    private static boolean line(InputStream in, ByteArrayOutputStream line) throws IOException {
        line.reset();
        for (int next = in.read(); next >= 0; next = in.read()) {
            if (next == '\n') {
                return true;
            }
            line.write(next);
            if (line.size() > Limits.LINE_CHARS) {
                throw new HapiFault("it has a line of over a million characters", 0, true);
            }
        }
        return false;
    }

    private static JsonNode parsed(String header) {
        var json = new ObjectMapper();
        try {
            return json.readTree(header.replaceFirst("^#", ""));
        } catch (JsonProcessingException e) {
            return json.missingNode();
        }
    }
}
