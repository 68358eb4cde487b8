package org.sonde.internal.export;

import static java.util.Objects.requireNonNull;
import static org.sonde.internal.engine.Queries.column;
import static org.sonde.internal.engine.Queries.number;
import static org.sonde.internal.engine.Queries.text;
import static org.sonde.internal.engine.Queries.texts;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.sonde.internal.engine.Queries;
import org.sonde.internal.engine.Results;
import org.sonde.internal.engine.Version;
import org.sonde.internal.formats.netcdf.NetcdfBuilder;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.io.Words;
import org.sonde.internal.listing.FloatRows;

/** Tracks and flow as NetCDF-3 with 64-bit offsets, after the CF conventions 1.8. */
public final class CfNetcdf {
    private static final int MOST_CELLS = 12_000_000;

    /** NetCDF's own for a float. */
    private static final float FILL = 9.96921e36f;

    private static final List<String> FLAGS = List.of("aground", "on_ship", "not_deployed");
    private static final List<String> VELOCITIES = List.of("u", "v", "u_sd", "v_sd");

    private static final List<Gridded> OF_THE_ERROR = List.of(
            new Gridded("correlation", "correlation", "1", "correlation of the errors of u and v"),
            new Gridded("semi_major95", "semi_major95_m_s", "m s-1", "semi-major axis of the 95% error ellipse"),
            new Gridded("semi_minor95", "semi_minor95_m_s", "m s-1", "semi-minor axis of the 95% error ellipse"),
            new Gridded("major_azimuth", "major_azimuth_deg", "degree", "azimuth of the error ellipse, east of north"));

    private CfNetcdf() {}

    /** A variable of the flow, and the column that it is from. */
    private record Gridded(String name, String column, String unit, String meaning) {}

    /** Trajectories in a contiguous ragged array. */
    public static Exported tracks(Results results, RowChoice choice) {
        var names = new ArrayList<byte[]>();
        var sizes = IntStream.builder();
        var flags = new ByteArrayOutputStream();
        var columns = new HashMap<String, DoubleStream.Builder>();
        Stream.concat(
                        Stream.of("time", "lon_deg", "lat_deg"),
                        VELOCITIES.stream().map(name -> name + "_m_s"))
                .forEach(name -> columns.put(name, DoubleStream.builder()));
        OceanRows.eachTrack(results, choice, track -> {
            names.add(text(track.get(0), "platform").getBytes(StandardCharsets.UTF_8));
            sizes.add(track.size());
            for (Row row : track) {
                columns.forEach((name, values) -> values.add(number(row, name)));
                flags.write(texts(row, "flags").stream()
                        .filter(FLAGS::contains)
                        .mapToInt(flag -> 1 << FLAGS.indexOf(flag))
                        .sum());
            }
        });
        Function<String, double[]> values =
                name -> requireNonNull(columns.remove(name)).build().toArray();
        int width =
                Math.max(1, names.stream().mapToInt(name -> name.length).max().orElse(0));
        ByteBuffer letters = ByteBuffer.allocate(width * names.size());
        names.forEach(name -> letters.put(Arrays.copyOf(name, width)));
        NetcdfBuilder file = file("Tracks of floats")
                .attribute("featureType", "trajectory")
                .dimension("trajectory", names.size())
                .dimension("obs", flags.size())
                .dimension("name_strlen", width)
                .variable("platform", "trajectory name_strlen", new String(letters.array(), StandardCharsets.UTF_8))
                .attribute("cf_role", "trajectory_id")
                .attribute("long_name", "float")
                .attribute("_Encoding", "utf-8")
                .variable("rowSize", "trajectory", sizes.build().toArray())
                .attribute("long_name", "positions of this float")
                .attribute("sample_dimension", "obs");
        time(file, "obs", values.apply("time"));
        place(file, "obs", values.apply("lon_deg"), "obs", values.apply("lat_deg"));
        if (FloatRows.has(results, "float_velocities")) {
            for (String name : VELOCITIES) {
                velocity(file, name, "obs", single(values.apply(name + "_m_s")), " flags")
                        .attribute("coordinates", "time lat lon");
            }
            file.variable("flags", "obs", flags.toByteArray())
                    .attribute("long_name", "why the velocity is no current; 0 if it is one")
                    .attribute("flag_masks", new byte[] {1, 2, 4})
                    .attribute("flag_meanings", String.join(" ", FLAGS))
                    .attribute("coordinates", "time lat lon");
        }
        return new Exported(
                file.bytes(2), Words.count(flags.size(), "position") + " of " + Words.count(names.size(), "float"));
    }

    /** On one grid of time, latitude and longitude, which the chosen windows must share. */
    public static Exported flow(Results results, RowChoice choice) {
        List<Row> nodes = OceanRows.flow(results, choice);
        Set<String> windows = Queries.grouped(nodes, "event_id").keySet();
        Row first = nodes.get(0);
        var lon = new GridAxis(nodes, "lon", first);
        var lat = new GridAxis(nodes, "lat", first);
        var legs = new TreeMap<Double, Double>();
        nodes.forEach(node -> legs.putIfAbsent(number(node, "start"), number(node, "end")));
        double[] starts =
                legs.keySet().stream().mapToDouble(Double::doubleValue).toArray();
        double cells = (double) starts.length * lat.size * lon.size;
        var apart = new BadInputException("a file holds one grid of up to " + Words.count(MOST_CELLS, "cell")
                + ", and these windows do not share one; choose one with --event: " + Words.list(windows));
        if (!(cells <= MOST_CELLS)) {
            throw apart;
        }
        var places = new int[nodes.size()];
        var taken = new BitSet();
        for (int i = 0; i < places.length; i++) {
            Row node = nodes.get(i);
            places[i] = (Arrays.binarySearch(starts, number(node, "start")) * lat.size + lat.index(node)) * lon.size
                    + lon.index(node);
            if (!lon.holds(node)
                    || !lat.holds(node)
                    || taken.get(places[i])
                    || !Objects.equals(legs.get(number(node, "start")), number(node, "end"))) {
                throw apart;
            }
            taken.set(places[i]);
        }
        NetcdfBuilder file = file("Flow around floats, by path kriging")
                .attribute(
                        "comment",
                        "Each velocity is the mean, over the time's bounds, of"
                                + " the water that was at the node at their start."
                                + " Nodes of which the floats tell little are missing."
                                + " Errors have long tails, so the 95% ellipse is wider"
                                + " than a Gaussian's of u_sd and v_sd.")
                .attribute("windows", String.join(", ", windows))
                .attribute(
                        "window_flags",
                        nodes.stream()
                                .flatMap(node -> texts(node, "flags").stream())
                                .distinct()
                                .sorted()
                                .collect(Collectors.joining(" ")))
                .dimension("time", starts.length)
                .dimension("lat", lat.size)
                .dimension("lon", lon.size)
                .dimension("nv", 2);
        time(file, "time", starts)
                .attribute("bounds", "time_bounds")
                .variable(
                        "time_bounds",
                        "time nv",
                        legs.entrySet().stream()
                                .flatMapToDouble(leg -> DoubleStream.of(leg.getKey(), leg.getValue()))
                                .toArray());
        place(file, "lon", lon.values(), "lat", lat.values());
        Function<String, float[]> gridded = column -> {
            var grid = new float[(int) cells];
            Arrays.fill(grid, FILL);
            float[] values = single(column(nodes, column));
            IntStream.range(0, places.length).forEach(i -> grid[places[i]] = values[i]);
            return grid;
        };
        VELOCITIES.forEach(name -> velocity(file, name, "time lat lon", gridded.apply(name + "_m_s"), ""));
        OF_THE_ERROR.forEach(part -> file.variable(part.name, "time lat lon", gridded.apply(part.column))
                .attribute("long_name", part.meaning)
                .attribute("units", part.unit)
                .attribute("_FillValue", new float[] {FILL}));
        return new Exported(
                file.bytes(2),
                Words.count(windows.size(), "window") + ", as " + Words.count(starts.length, "time") + " on a grid of "
                        + lon.size + " by " + lat.size);
    }

    /** Evenly spaced coordinates through one node. Longitudes go on past 180 degrees, since they must rise. */
    private static final class GridAxis {
        private final String column;
        private final double origin;
        private final double step;
        private final long least;
        private final int size;

        GridAxis(List<Row> nodes, String name, Row first) {
            column = name + "_deg";
            origin = number(first, column);
            step = number(first, "grid_" + name + "_step_deg");
            LongSummaryStatistics range =
                    nodes.stream().mapToLong(node -> Math.round(steps(node))).summaryStatistics();
            least = range.getMin();
            size = (int) Math.min(Integer.MAX_VALUE, (double) range.getMax() - (double) least + 1);
        }

        boolean holds(Row node) {
            return Math.abs(steps(node) - Math.rint(steps(node))) < 1e-4;
        }

        int index(Row node) {
            return (int) (Math.round(steps(node)) - least);
        }

        double[] values() {
            return LongStream.range(least, least + size)
                    .mapToDouble(i -> origin + (double) i * step)
                    .toArray();
        }

        private double steps(Row node) {
            return Math.IEEEremainder(number(node, column) - origin, 360) / step;
        }
    }

    private static NetcdfBuilder file(String title) {
        return new NetcdfBuilder()
                .attribute("Conventions", "CF-1.8")
                .attribute("title", title)
                .attribute("source", "Sonde " + Version.program())
                .attribute("history", "sonde export");
    }

    private static NetcdfBuilder time(NetcdfBuilder file, String shape, double[] seconds) {
        return coordinate(file.variable("time", shape, seconds), "time", "seconds since 1970-01-01 00:00:00", "T")
                .attribute("calendar", "standard");
    }

    private static void place(NetcdfBuilder file, String lonShape, double[] lon, String latShape, double[] lat) {
        coordinate(file.variable("lat", latShape, lat), "latitude", "degrees_north", "Y");
        coordinate(file.variable("lon", lonShape, lon), "longitude", "degrees_east", "X");
    }

    private static NetcdfBuilder coordinate(NetcdfBuilder file, String name, String unit, String axis) {
        return file.attribute("standard_name", name)
                .attribute("long_name", name)
                .attribute("units", unit)
                .attribute("axis", axis);
    }

    /** {@code further} names more ancillary variables, each after a blank. */
    private static NetcdfBuilder velocity(
            NetcdfBuilder file, String name, String shape, float[] values, String further) {
        String direction = name.startsWith("u") ? "eastward" : "northward";
        boolean error = name.endsWith("_sd");
        file.variable(name, shape, values)
                .attribute("standard_name", direction + "_sea_water_velocity" + (error ? " standard_error" : ""))
                .attribute(
                        "long_name", (error ? "standard deviation of the error of the " : "") + direction + " velocity")
                .attribute("units", "m s-1")
                .attribute("_FillValue", new float[] {FILL});
        return error ? file : file.attribute("ancillary_variables", name + "_sd" + further);
    }

    private static float[] single(double[] values) {
        var floats = new float[values.length];
        for (int i = 0; i < values.length; i++) {
            floats[i] = Double.isNaN(values[i]) ? FILL : (float) values[i];
        }
        return floats;
    }
}
