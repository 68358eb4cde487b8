package org.sonde.internal.listing;

import static org.apache.spark.sql.functions.expr;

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

    private static Optional<Dataset<Row>> positions(Results results) {
        if (has(results, VELOCITIES)) {
            return Optional.of(results.labelled(VELOCITIES));
        }
        String place = Results.OUTPUT + ", platform, time, ";
        if (has(results, Manifest.FIXES)) {
            return Optional.of(
                    results.labelled(Manifest.FIXES).selectExpr((place + "lon_deg, lat_deg").split(", ", -1)));
        }
        if (has(results, "float_tracks")) {
            return Optional.of(results.labelled("float_tracks")
                    .where("NOT forecast AND observed_lon_deg IS NOT NULL")
                    .selectExpr((place + "observed_lon_deg AS lon_deg, observed_lat_deg AS lat_deg").split(", ", -1))
                    .dropDuplicates(Results.OUTPUT, "platform", "time"));
        }
        return Optional.empty();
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
        return results.outputs().values().stream()
                .anyMatch(output -> output.tables().getOrDefault(table, 0L) > 0);
    }
}
