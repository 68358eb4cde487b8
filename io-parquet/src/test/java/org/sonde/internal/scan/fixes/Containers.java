package org.sonde.internal.scan.fixes;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.DatasetCreationOptions;
import io.jhdf.api.WritableDataset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.sonde.internal.formats.netcdf.NetcdfBuilder;

/** The same five fixes of two floats, one of which crosses the dateline, in each layout. */
final class Containers {
    static final List<String> FIXES = List.of(
            "a1 2020-01-01T00:00:00Z 179.95 10.0",
            "a1 2020-01-01T06:00:00Z -179.981 10.01",
            "a1 2020-01-01T12:00:00Z -179.9 10.02",
            "b2 2020-01-01T00:00:00Z -24.281 -31.981",
            "b2 2020-01-01T06:00:00Z -24.3 -31.99");

    static final String CSV = """
            platform,time,lon,lat
            a1,2020-01-01T00:00:00Z,179.95,10
            a1,2020-01-01T06:00:00Z,-179.981,10.01
            a1,2020-01-01T12:00:00Z,-179.9,10.02
            b2,2020-01-01T00:00:00Z,-24.281,-31.981
            b2,2020-01-01T06:00:00Z,-24.3,-31.99
            """;

    static final String HOURS = "hours since 2020-01-01";

    private static final double[] TIME = {0, 6, 12, 0, 6};
    private static final double[] LON = {179.95, 180.019, 180.1, 335.719, 335.7};
    private static final double[] LAT = {10, 10.01, 10.02, -31.981, -31.99};
    private static final double FILL = -1e34;

    private Containers() {}

    static List<NetcdfBuilder> layouts() {
        return List.of(
                contiguous(),
                fixes(named().dimension("obs", 5).unlimited("obs"), "obs", 3, 0, 1, 4, 2)
                        .variable("which", "obs", new short[] {1, 0, 0, 1, 0})
                        .attribute("instance_dimension", "traj"),
                fixes(named().dimension("obs", 4), "traj obs", 0, 1, 2, -1, 3, 4, -1, -1),
                fixes(named().dimension("obs", 4).unlimited("obs"), "obs traj", 0, 3, 1, 4, 2, -1, -1, -1),
                fixes(new NetcdfBuilder().dimension("row", 5).dimension("chars", 3), "row", 4, 3, 2, 1, 0)
                        .variable("ID", "row chars", "b2 b2 a1\0a1\0a1\0"),
                contiguous()
                        .variable("lon", "obs", new int[] {179_950, 180_019, 180_100, 335_719, 335_700})
                        .attribute("scale_factor", new float[] {0.001f})
                        .variable("lat", "obs", new short[] {10_000, 10_010, 10_020, -31_981, -31_990})
                        .attribute("scale_factor", new double[] {0.001}));
    }

    static NetcdfBuilder contiguous() {
        return fixes(named().dimension("obs", 5), "obs", 0, 1, 2, 3, 4)
                .variable("count", "traj", new int[] {3, 2})
                .attribute("sample_dimension", "obs");
    }

    /** The first float alone, and unnamed. */
    static NetcdfBuilder single() {
        return fixes(new NetcdfBuilder().dimension("obs", 3), "obs", 0, 1, 2);
    }

    /** Rows: good; no position; bad position; bad time; adjusted time; a decoder's zero for a time; interpolated. */
    static NetcdfBuilder argo(String version) {
        var file = new NetcdfBuilder()
                .dimension("N_MEASUREMENT", 7)
                .unlimited("N_MEASUREMENT")
                .dimension("N_CYCLE", 2)
                .dimension("STRING4", 4)
                .dimension("STRING8", 8)
                .dimension("STRING16", 16)
                .variable("DATA_TYPE", "STRING16", "Argo trajectory ")
                .variable("FORMAT_VERSION", "STRING4", version + " ")
                .variable("PLATFORM_NUMBER", "STRING8", "6900001 ")
                .variable("JULD", "N_MEASUREMENT", new double[] {25567, 25568, 25569, 25570, 25577, 0, 25579})
                .attribute("units", "days since 1950-01-01 00:00:00 UTC")
                .variable("JULD_QC", "N_MEASUREMENT", "1114111")
                .variable("LONGITUDE", "N_MEASUREMENT", new double[] {5, 99999, 5.1, 5.2, 5.3, 5.4, 5.5})
                .attribute("_FillValue", new double[] {99999})
                .variable("LATITUDE", "N_MEASUREMENT", new double[] {40, 99999, 40, 40, 40, 40, 40})
                .variable("POSITION_QC", "N_MEASUREMENT", "1 41218")
                .variable("PRES", "N_MEASUREMENT", new float[7])
                .attribute("units", "decibar")
                .variable("CYCLE_NUMBER", "N_MEASUREMENT", new int[] {1, 1, 1, 1, 2, 2, 2});
        return version.startsWith("2")
                ? file
                : file.variable("JULD_ADJUSTED", "N_MEASUREMENT", new double[] {
                            999999, 999999, 999999, 999999, 25577.5, 999999, 999999
                        })
                        .attribute("_FillValue", new double[] {999999})
                        .variable("JULD_ADJUSTED_QC", "N_MEASUREMENT", "    1  ")
                        .variable("CYCLE_NUMBER_INDEX", "N_CYCLE", new int[] {1, 2})
                        .variable("REPRESENTATIVE_PARK_PRESSURE", "N_CYCLE", new float[] {1000, 1010});
    }

    /** As HDF5, with compressed chunks of two values a side if asked. Its dimensions are told by their lengths. */
    static Path hdf5(NetcdfBuilder file, Path path, boolean chunked) {
        try (WritableHdfFile hdf = HdfFile.write(path)) {
            for (NetcdfBuilder.Variable variable : file.variables()) {
                int[] shape = file.shape(variable);
                Object values = variable.values();
                var options = DatasetCreationOptions.builder();
                if (values instanceof String text) {
                    values = IntStream.range(0, shape[0])
                            .mapToObj(i -> text.substring(i * shape[1], (i + 1) * shape[1])
                                    .replace("\0", ""))
                            .toArray(String[]::new);
                } else if (chunked) {
                    options.chunkDimensions(
                                    Arrays.stream(shape).map(length -> 2).toArray())
                            .shuffle()
                            .deflate();
                }
                if (values instanceof double[] flat && shape.length == 2) {
                    values = IntStream.range(0, shape[0])
                            .mapToObj(i -> Arrays.copyOfRange(flat, i * shape[1], (i + 1) * shape[1]))
                            .toArray(double[][]::new);
                }
                WritableDataset dataset = hdf.putDataset(variable.name(), values, options.build());
                variable.attributes().forEach(dataset::putAttribute);
            }
        }
        return path;
    }

    private static NetcdfBuilder named() {
        return new NetcdfBuilder()
                .dimension("traj", 2)
                .dimension("chars", 3)
                .variable("label", "traj chars", "a1\0b2 ")
                .attribute("cf_role", "trajectory_id");
    }

    /** The fixes at these places, with fill for -1. */
    private static NetcdfBuilder fixes(NetcdfBuilder file, String shape, int... places) {
        Function<double[], double[]> pick = all ->
                Arrays.stream(places).mapToDouble(i -> i < 0 ? FILL : all[i]).toArray();
        return file.variable("time", shape, pick.apply(TIME))
                .attribute("units", HOURS)
                .attribute("_FillValue", new double[] {FILL})
                .variable("lon", shape, pick.apply(LON))
                .attribute("missing_value", new float[] {(float) FILL})
                .variable("lat", shape, pick.apply(LAT))
                .attribute("_FillValue", new double[] {FILL});
    }
}
