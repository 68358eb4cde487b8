package org.sonde.internal.methods.attitude;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.sonde.internal.engine.Event;
import org.sonde.internal.engine.Outcome;
import org.sonde.internal.engine.events.EventRunner;
import org.sonde.internal.formats.Fills;
import org.sonde.internal.formats.Frames;
import org.sonde.internal.formats.csv.RowList;
import org.sonde.internal.formats.text.TextFile;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.io.Words;
import org.sonde.internal.options.ListRow;
import org.sonde.numerics.UnfittableException;
import org.sonde.numerics.attitude.AxisEstimate;
import org.sonde.numerics.attitude.Cone;
import org.sonde.numerics.attitude.ConeSeries;
import org.sonde.numerics.attitude.SensorErrors;
import org.sonde.numerics.attitude.Sun;
import org.sonde.numerics.frames.Frame;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.series.Series;

/** Fits a direction to the rows of {@code --cones} that share an id. */
record ConeSolver() implements EventRunner.GatheringSolver<AxisResult> {
    /** The columns of a list of cones. */
    static final List<String> COLUMNS = List.of("ref_x", "ref_y", "ref_z", "angle", "sigma");

    /** Those that it may have too. */
    static final List<String> ALL_COLUMNS =
            Stream.concat(COLUMNS.stream(), Stream.of("sensor", "frame")).toList();

    private static final int MOST_SENSORS = 100;
    private static final String UNNAMED = "cones";

    /** Refuses a list that lacks one of those, rather than fail each of its rows. */
    static RowList open(TextFile text, Predicate<String> numeric) throws IOException {
        RowList list = RowList.open(text, numeric);
        List<String> missing = list.missing(COLUMNS);
        if (!missing.isEmpty()) {
            throw new BadInputException("it lacks " + Words.list(missing) + "; a list of cones needs the columns time, "
                    + String.join(", ", COLUMNS));
        }
        return list;
    }

    @Override
    public Outcome<AxisResult> solve(Event event, List<Event> rows) {
        WindowSettings settings = WindowSettings.of(event.options(), WindowSettings.Source.LIST);
        var bySensor = new TreeMap<String, List<Timed>>();
        for (Event row : rows) {
            try {
                if (!WindowSettings.of(row.options(), WindowSettings.Source.LIST)
                        .equals(settings)) {
                    throw new BadInputException(
                            "its options differ from those on line " + event.line() + ", which has the same id");
                }
                String sensor = row.options().row().text("sensor").toLowerCase(Locale.ROOT);
                bySensor.computeIfAbsent(sensor.isEmpty() ? UNNAMED : sensor, name -> new ArrayList<>())
                        .add(new Timed(
                                row.time(), cone(row.time(), row.options().row())));
            } catch (BadInputException e) {
                throw new UnfittableException("bad_event", "line " + row.line() + " of the list: " + e.getMessage());
            } catch (UnfittableException e) {
                throw new UnfittableException(e.status(), "line " + row.line() + " of the list: " + e.getMessage());
            }
        }
        if (bySensor.size() > MOST_SENSORS
                && (settings.drift().driftDegPerDay() > 0 || !settings.errors().equals(SensorErrors.NONE))) {
            throw new UnfittableException(
                    "too_large",
                    "its rows name " + bySensor.size() + " sensors and the limit is 100; check that column");
        }
        List<ConeSeries> sensors = bySensor.entrySet().stream()
                .map(own -> ConeSeries.of(
                        own.getKey(),
                        settings.errors(),
                        own.getValue().stream().mapToLong(Timed::time).toArray(),
                        own.getValue().stream().map(Timed::cone).toList()))
                .toList();
        AxisEstimate estimate = AxisEstimate.ofCones(sensors, settings.sensor(), settings.drift());
        History history = History.of(estimate, settings.reference(), Series.empty(3));
        return new AxisResult(settings, estimate, history, AxisResult.CONES, "", Double.NaN).of(event, List.of(), "");
    }

    private record Timed(long time, Cone cone) {}

    private static Cone cone(long time, ListRow row) {
        for (String column : COLUMNS) {
            if (Fills.isFill(row.number(column, column.startsWith("ref") ? "1" : "deg"))) {
                throw new BadInputException((row.text(column).isEmpty()
                                ? "it has no " + column
                                : column + " is " + row.text(column) + ", a fill value")
                        + "; a cone needs " + String.join(", ", COLUMNS));
            }
        }
        Vector3 reference = row.vector(COLUMNS.subList(0, 3), "1");
        String named = row.text("frame");
        Frame frame = named.isEmpty()
                ? Frame.J2000
                : Frame.labelled(Frames.declared(named))
                        .filter(Readings::isInertial)
                        .orElseThrow(() -> new UnfittableException(
                                "frame_mismatch",
                                "its frame is " + BadInputException.quote(named)
                                        + "; give the reference in j2000 or gei_tod"));
        return new Cone(
                frame == Frame.J2000 ? reference : Sun.fromTrueOfDate(time, reference),
                row.number("angle", "deg"),
                row.number("sigma", "deg"));
    }
}
