package org.sonde.internal.export;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.sonde.internal.engine.Outcome;
import org.sonde.internal.engine.Queries;
import org.sonde.internal.engine.Results;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.io.Words;
import org.sonde.internal.methods.attitude.AxisTables;
import org.sonde.numerics.time.Utc;

/** Spin axes as a CCSDS Attitude Ephemeris Message 2.0 in its text form, with one segment between manoeuvres. */
public final class Aem {
    private static final int LONGEST_LINE = 254;
    private static final String KEY = "event_id, platform, ra_deg, dec_deg, ";

    private final Results results;
    private final String objectId;
    private final double spinDegPerS;
    private final List<String> lines = new ArrayList<>();
    private final Map<List<String>, List<Row>> histories;
    private int windows;
    private int leftOut;

    private Aem(Results results, String objectId, double spinDegPerS) {
        this.results = results;
        this.objectId = objectId;
        this.spinDegPerS = spinDegPerS;
        if (!results.tableNames().contains(AxisTables.AXES.name())) {
            throw new BadInputException(
                    "an AEM holds spin axes, and these outputs have none; give one of sonde attitude");
        }
        histories = !results.tableNames().contains("axis_history")
                ? Map.of()
                : results
                        .table("axis_history")
                        .selectExpr((KEY + "unix_micros(time) AS micros").split(", ", -1))
                        .collectAsList()
                        .stream()
                        .collect(Collectors.groupingBy(Aem::key));
        add("CCSDS_AEM_VERS = 2.0");
        add("COMMENT Spin axes from Sonde. The spin phase is not determined, so SPIN_ANGLE is 0 throughout.");
        add("CREATION_DATE = "
                + Instant.now().truncatedTo(ChronoUnit.SECONDS).toString().replace("Z", ""));
        add("ORIGINATOR = SONDE");
        windows().stream()
                .collect(Collectors.groupingBy(row -> Queries.text(row, "platform"), TreeMap::new, Collectors.toList()))
                .values()
                .forEach(this::addPlatform);
        if (windows == 0) {
            throw new BadInputException(
                    "no window is ok with its mirror resolved, so there is no axis to write; see the"
                            + " column flags, and --prior or --hemisphere");
        }
    }

    /** The spin rate is NaN to take that of a magnetometer. */
    public static Exported of(Results results, String objectId, double spinDegPerS) {
        var message = new Aem(results, objectId, spinDegPerS);
        return Exported.of(
                String.join("\n", message.lines) + "\n",
                Words.count(message.windows, "window")
                        + (message.leftOut == 0
                                ? ""
                                : "; " + message.leftOut + " left out, being not ok or with the mirror unresolved"));
    }

    private static List<String> key(Row row) {
        return List.of(Queries.text(row, "event_id"), Queries.text(row, "platform"));
    }

    /** Earlier outputs lack some columns. */
    private List<Row> windows() {
        Dataset<Row> axes = results.table(AxisTables.AXES.name());
        var columns = new ArrayList<>(List.of((KEY
                        + "status, flags, after_manoeuvre, radius95_deg, unix_micros(start)"
                        + " AS first, unix_micros(`end`) AS last")
                .split(", ", -1)));
        for (String name : List.of("radius95_total_deg", "spin_period_s")) {
            columns.add(List.of(axes.columns()).contains(name) ? name : "double(NULL) AS " + name);
        }
        columns.add((List.of(axes.columns()).contains("epoch") ? "unix_micros(epoch)" : "bigint(NULL)") + " AS middle");
        return axes.where("solution = 1")
                .selectExpr(columns.toArray(String[]::new))
                .collectAsList();
    }

    private void addPlatform(List<Row> rows) {
        var burns = new TreeSet<Long>();
        rows.stream()
                .filter(row -> !Queries.text(row, "after_manoeuvre").isEmpty())
                .forEach(row -> burns.add(row.getAs("first")));
        var byMiddle = new TreeMap<Long, Row>();
        for (Row row : rows) {
            if (Queries.text(row, "status").equals(Outcome.OK)
                    && !Queries.text(row, "flags").contains("mirror_unresolved")) {
                long middle = row.getAs("middle") instanceof Long epoch
                        ? epoch
                        : (row.<Long>getAs("first") + row.<Long>getAs("last")) / 2;
                // Windows that slide over a gap or between manoeuvres can hold the same readings.
                byMiddle.merge(
                        middle,
                        row,
                        (one, other) -> Queries.number(other, "radius95_deg") < Queries.number(one, "radius95_deg")
                                ? other
                                : one);
            } else {
                leftOut++;
            }
        }
        var segment = new TreeMap<Long, Row>();
        byMiddle.forEach((middle, row) -> {
            // Between windows that do not meet there may have been a manoeuvre that neither saw.
            if (!segment.isEmpty()
                    && (!burns.subSet(segment.lastKey(), false, middle, true).isEmpty()
                            || row.<Long>getAs("first")
                                    > segment.lastEntry().getValue().<Long>getAs("last"))) {
                addSegment(segment);
                segment.clear();
            }
            segment.put(middle, row);
        });
        if (!segment.isEmpty()) {
            addSegment(segment);
        }
    }

    /** A lone window gives its whole span; several give their middles. */
    private void addSegment(NavigableMap<Long, Row> byMiddle) {
        Row first = byMiddle.firstEntry().getValue();
        NavigableMap<Long, Row> states = byMiddle.size() > 1 ? byMiddle : span(first);
        add("");
        add("META_START");
        String name = Queries.text(first, "platform");
        add("OBJECT_NAME = " + (name.isBlank() ? "UNKNOWN" : name));
        add("OBJECT_ID = " + objectId);
        add("REF_FRAME_A = EME2000");
        add("REF_FRAME_B = SC_BODY_1");
        add("TIME_SYSTEM = UTC");
        add("START_TIME = " + time(states.firstKey()));
        add("STOP_TIME = " + time(states.lastKey()));
        add("ATTITUDE_TYPE = SPIN");
        add("META_STOP");
        add("");
        add("DATA_START");
        byMiddle.values().forEach(this::describe);
        for (Map.Entry<Long, Row> state : states.entrySet()) {
            add(String.format(
                    Locale.ROOT,
                    "%s %.6f %.6f 0.0 %.6f",
                    time(state.getKey()),
                    Queries.number(state.getValue(), "ra_deg"),
                    Queries.number(state.getValue(), "dec_deg"),
                    rate(byMiddle.getOrDefault(state.getKey(), first))));
        }
        add("DATA_STOP");
    }

    private NavigableMap<Long, Row> span(Row window) {
        var states = new TreeMap<Long, Row>();
        histories.getOrDefault(key(window), List.of()).forEach(row -> states.put(row.getAs("micros"), row));
        if (states.isEmpty()) {
            states.put(window.getAs("first"), window);
            states.put(window.getAs("last"), window);
        }
        return states;
    }

    private void describe(Row window) {
        windows++;
        String total = Queries.text(window, "radius95_total_deg");
        String radius = Queries.text(window, "radius95_deg");
        String flags = Queries.text(window, "flags");
        add("COMMENT status ok, 95% radius " + (radius.isEmpty() ? "unknown" : radius + " deg")
                + (total.isEmpty() ? "" : ", with the bounds " + total + " deg") + ", flags "
                + (flags.isEmpty() ? "none" : flags) + ", window " + Queries.text(window, "event_id"));
    }

    private double rate(Row window) {
        double rate = Double.isNaN(spinDegPerS) ? 360 / Queries.number(window, "spin_period_s") : spinDegPerS;
        if (Double.isNaN(rate)) {
            throw new BadInputException("an AEM must state the spin, which only a magnetometer gives; add"
                    + " --spin-rate in degrees a second (6 for each rpm)");
        }
        return rate;
    }

    private static String time(long micros) {
        return Utc.format(micros).replace("Z", "");
    }

    /** The standard allows printable ASCII alone, which also keeps a name from starting a line of its own. */
    private void add(String line) {
        lines.add(line.substring(0, Math.min(line.length(), LONGEST_LINE)).replaceAll("[^ -~]", "?"));
    }
}
