package org.sonde.internal.listing;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.expr;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.sonde.internal.commit.Manifest;
import org.sonde.internal.engine.Results;
import org.sonde.internal.methods.floats.FloatTables;

/** What the figures and the exports read of a whole run of {@code floats}. */
public final class FloatRows {
    private static final String VELOCITIES = "float_velocities";

    private FloatRows() {}

    /**
     * Every float's positions, with the columns of {@code float_velocities}; empty if the outputs have none. Without
     * that table, as from {@code ingest} or the first release, they are the fixes, and have no velocities or flags.
     * Experiments reuse names, so one that several outputs have becomes {@code OUTPUT:NAME} in each.
     */
    public static Optional<Dataset<Row>> tracks(Results results) {
        String shared = "min(@) OVER (PARTITION BY platform) != max(@) OVER (PARTITION BY platform)";
        String name = ("if(" + shared + ", concat(@, ':', platform), platform)").replace("@", Results.OUTPUT);
        return positions(results)
                .map(rows -> results.outputs().size() == 1 ? rows : rows.withColumn("platform", expr(name)));
    }

    /** From each output, the first of three tables that it has. */
    private static Optional<Dataset<Row>> positions(Results results) {
        var served = new HashSet<String>();
        var parts = new ArrayList<Dataset<Row>>();
        for (String table : List.of(VELOCITIES, Manifest.FIXES, "float_tracks")) {
            var own = new HashSet<>(results.having(table));
            own.removeAll(served);
            served.addAll(own);
            if (!own.isEmpty()) {
                parts.add(positions(
                        table, results.labelled(table).where(col(Results.OUTPUT).isin(own.toArray()))));
            }
        }
        return parts.stream().reduce((first, second) -> first.unionByName(second, true));
    }

    private static Dataset<Row> positions(String table, Dataset<Row> rows) {
        String place = Results.OUTPUT + ", platform, time, ";
        return switch (table) {
            case VELOCITIES -> rows;
            case Manifest.FIXES -> rows.selectExpr((place + "lon_deg, lat_deg").split(", ", -1));
            default ->
                rows.where("NOT forecast AND observed_lon_deg IS NOT NULL")
                        .selectExpr(
                                (place + "observed_lon_deg AS lon_deg, observed_lat_deg AS lat_deg").split(", ", -1))
                        .dropDuplicates(Results.OUTPUT, "platform", "time");
        };
    }

    /** The rows of {@code float_scores}, pooled over all windows. */
    public static List<Row> pooledScores(Results results) {
        return results.table(Listings.SCORES.table())
                .groupBy("method")
                .agg(
                        expr("sum(held_out_count) AS held_out_count"),
                        expr(FloatTables.POOLED_RMS + " AS held_out_rms_m"),
                        expr("sum(held_out_count * coverage95) / sum(held_out_count) AS coverage95"))
                .collectAsList();
    }

    /** Whether some output has a row of it. */
    public static boolean has(Results results, String table) {
        return !results.having(table).isEmpty();
    }
}
