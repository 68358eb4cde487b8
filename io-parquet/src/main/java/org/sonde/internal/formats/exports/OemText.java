package org.sonde.internal.formats.exports;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.formats.Chunk;
import org.sonde.internal.formats.DataFile;
import org.sonde.internal.formats.Header;
import org.sonde.internal.formats.Heading;
import org.sonde.internal.formats.ReadOptions;
import org.sonde.internal.formats.text.Grid;
import org.sonde.internal.formats.text.LineSource;
import org.sonde.internal.formats.text.MadeLines;
import org.sonde.internal.formats.text.Spelling;
import org.sonde.internal.formats.text.TextFile;
import org.sonde.internal.formats.text.TextTable;
import org.sonde.internal.formats.text.TimeColumns;
import org.sonde.internal.formats.text.TimeText;
import org.sonde.internal.io.BadInputException;
import org.sonde.numerics.time.Utc;

/** A CCSDS Orbit Ephemeris Message in its text form. Each of its blocks has its own object, frame and clock. */
public final class OemText extends MadeLines {
    private static final List<Heading> COLUMNS = Stream.of(
                    "time", "platform", "frame", "orbit_segment", "r_x", "r_y", "r_z", "rdot_x", "rdot_y", "rdot_z")
            .map(Heading::parse)
            .toList();
    private static final Map<String, String> FRAMES =
            Map.of("EME2000", "j2000", "GCRF", "j2000", "ICRF", "j2000", "TOD", "gei_tod");
    /** How far each clock is ahead of TAI, in microseconds. */
    private static final Map<String, Long> ATOMIC = Map.of("TAI", 0L, "TT", 32_184_000L, "GPS", -19 * Utc.SECOND);

    private final LineSource lines;
    private final Map<String, String> meta = new HashMap<>();
    private Part part = Part.HEADER;
    private long segmentStart = Chunk.NO_TIME;
    private long usableFrom = Chunk.NO_TIME;
    private long usableTo = Chunk.NO_TIME;
    private long last = Chunk.NO_TIME;

    private enum Part {
        HEADER,
        META,
        STATES,
        COVARIANCE
    }

    private OemText(LineSource lines) {
        this.lines = lines;
    }

    /** Empty if the text is no such message. The orbit formats that are not read are refused by name. */
    public static Optional<DataFile> open(TextFile text) {
        List<String> head = text.head().stream()
                .map(String::strip)
                .filter(line -> !line.isEmpty())
                .limit(8)
                .toList();
        if (head.stream().anyMatch(line -> line.matches("1 .{5}[UCS] .{8} .{5}\\.\\d{8} .{36}"))
                || starts(head, "CCSDS_OMM_VERS")) {
            throw new BadInputException(
                    "this holds two-line or mean elements, which need a propagator; export the orbit as a CCSDS OEM");
        }
        if (head.stream().anyMatch(line -> line.matches("(.*\\?>)?<oem[\\s>].*"))) {
            throw new BadInputException("this is a CCSDS OEM in XML; export it in the text form (KVN)");
        }
        if (!starts(head, "CCSDS_OEM_VERS")) {
            return Optional.empty();
        }
        var grid = new Grid(
                () -> new OemText(text.linesFrom(0)),
                ',',
                false,
                COLUMNS.size(),
                Set.of(),
                TimeColumns.find(COLUMNS, ReadOptions.NONE).orElseThrow());
        return Optional.of(new TextTable(
                text.context(),
                new Header("CCSDS OEM", "ccsds_oem", "", "", TextTable.columns(COLUMNS)),
                grid,
                Spelling.STANDARD));
    }

    private static boolean starts(List<String> head, String keyword) {
        return head.stream().anyMatch(line -> line.toUpperCase(Locale.ROOT).startsWith(keyword));
    }

    @Override
    protected @Nullable String make() throws IOException {
        for (String raw = lines.next(); raw != null; raw = lines.next()) {
            String line = raw.strip();
            String upper = line.toUpperCase(Locale.ROOT);
            switch (upper) {
                case "META_START" -> {
                    part = Part.META;
                    meta.clear();
                    segmentStart = Chunk.NO_TIME;
                }
                case "META_STOP" -> {
                    checkMeta();
                    usableFrom = TimeText.UTC.parse(word("USEABLE_START_TIME"));
                    usableTo = TimeText.UTC.parse(word("USEABLE_STOP_TIME"));
                    part = Part.STATES;
                }
                case "COVARIANCE_START" -> part = Part.COVARIANCE;
                case "COVARIANCE_STOP" -> part = Part.HEADER;
                default -> {
                    if (line.isEmpty() || upper.startsWith("COMMENT")) {
                        continue;
                    }
                    if (part == Part.STATES) {
                        String state = state(line.split("\\s+", -1));
                        if (state != null) {
                            return state;
                        }
                    }
                    String[] pair = line.split("\\s*=\\s*", 2);
                    if (part == Part.META && pair.length == 2) {
                        meta.put(pair[0].toUpperCase(Locale.ROOT), pair[1]);
                    }
                }
            }
        }
        return null;
    }

    private String word(String keyword) {
        return meta.getOrDefault(keyword, "").toUpperCase(Locale.ROOT);
    }

    private void checkMeta() {
        require("CENTER_NAME", word("CENTER_NAME").equals("EARTH"), "EARTH");
        require("REF_FRAME", FRAMES.containsKey(word("REF_FRAME")), "EME2000, GCRF, ICRF or TOD");
        require(
                "TIME_SYSTEM",
                word("TIME_SYSTEM").equals("UTC") || ATOMIC.containsKey(word("TIME_SYSTEM")),
                "UTC, TAI, TT or GPS");
        if (word("REF_FRAME").equals("TOD") && meta.containsKey("REF_FRAME_EPOCH")) {
            throw new BadInputException("the block before line " + lines.number()
                    + " freezes TOD at a REF_FRAME_EPOCH; export the orbit in EME2000");
        }
    }

    private void require(String keyword, boolean known, String choices) {
        if (!known) {
            throw new BadInputException("the block before line " + lines.number()
                    + (word(keyword).isEmpty()
                            ? " has no " + keyword
                            : " has the " + keyword + " " + BadInputException.quote(word(keyword)))
                    + "; export the orbit with " + choices);
        }
    }

    /** Null outside the span that the block calls usable, where it may overlap the next. */
    private @Nullable String state(String[] cells) {
        long time = TimeText.UTC.parse(cells[0]);
        if (!Chunk.isTime(time) || (cells.length != 7 && cells.length != 10) || (!lines.terminated() && isCut(time))) {
            throw new BadInputException("line " + lines.number()
                    + " is not an epoch with a position and a velocity; if the file was cut short, export it again");
        }
        if (time < usableFrom || (Chunk.isTime(usableTo) && time > usableTo)) {
            return null;
        }
        long utc = utc(time);
        if (segmentStart == Chunk.NO_TIME) {
            // Blocks that meet share an epoch, and each needs its own state there.
            utc += utc == last ? 1 : 0;
            segmentStart = utc;
        }
        last = utc;
        return line(Stream.concat(
                Stream.of(
                        Utc.format(utc),
                        meta.getOrDefault("OBJECT_NAME", ""),
                        FRAMES.getOrDefault(word("REF_FRAME"), ""),
                        Long.toString(segmentStart / Utc.SECOND)),
                Stream.of(cells).skip(1).limit(6)));
    }

    /** A last line with no end may have lost digits, unless it is the one that the block says is its last. */
    private boolean isCut(long time) {
        return time != TimeText.UTC.parse(meta.getOrDefault("STOP_TIME", ""));
    }

    private long utc(long time) {
        Long ahead = ATOMIC.get(word("TIME_SYSTEM"));
        if (ahead == null) {
            return time;
        }
        long tai = time - ahead;
        long rough = tai - Utc.taiMinusUtc(Math.floorDiv(tai, Utc.DAY));
        return tai - Utc.taiMinusUtc(Math.floorDiv(rough, Utc.DAY));
    }

    @Override
    public void close() throws IOException {
        lines.close();
    }
}
