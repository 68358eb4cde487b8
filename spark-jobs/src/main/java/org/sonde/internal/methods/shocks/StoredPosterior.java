package org.sonde.internal.methods.shocks;

import static org.sonde.internal.engine.Queries.number;
import static org.sonde.internal.engine.Queries.vector;

import java.util.List;
import java.util.Objects;
import org.apache.spark.sql.Row;
import org.sonde.internal.scan.RowColumns;
import org.sonde.numerics.UnfittableException;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.shock.Noise;
import org.sonde.numerics.shock.ShockPosterior;
import org.sonde.numerics.shock.ShockSummary;
import org.sonde.numerics.shock.Side;

/** Draws a stored shock's posterior again, for a figure. The tables keep only its mean and its cones. */
public final class StoredPosterior {
    private StoredPosterior() {}

    /**
     * So many normals of equal weight, under no prior. There are none unless their mean is the stored one within the
     * error of sampling, so a figure never shows another posterior than its table's.
     *
     * @param shock a row of the table of fits
     * @param stored its row of {@code shock_posteriors}
     */
    public static List<Vector3> normals(Row shock, Row stored, int count) {
        String frame = Objects.toString(shock.getAs("frame"), "");
        var site = new Site(
                RowColumns.micros(shock.getAs("time")), Double.NaN, frame, Site.VelocityFrame.SPACECRAFT, null);
        try {
            var noise = new Noise(
                    Noise.Model.SD,
                    number(shock, "field_sigma_nt"),
                    number(shock, "velocity_sigma_km_s"),
                    number(shock, "density_sigma_cm3"));
            var setting = new ShockPosterior.Setting(
                    noise,
                    number(shock, "electron_temperature_k"),
                    null,
                    site.north(),
                    Posterior.observer(Objects.toString(shock.getAs("platform"), "")));
            ShockPosterior posterior =
                    ShockPosterior.of(new ShockSummary(side(shock, 1), side(shock, 2)), setting, site.time());
            double off = posterior.results().get(0).normal().angleDeg(vector(stored, "normal_*"));
            return off < 1 + 0.2 * number(stored, "core_deg") ? posterior.normals(count) : List.of();
        } catch (UnfittableException | IllegalArgumentException e) {
            return List.of();
        }
    }

    private static Side side(Row shock, int side) {
        Side.Scalars temperature = scalars(shock, "t" + side, "_k");
        return new Side(
                vectors(shock, "b" + side, "_nt"),
                vectors(shock, "v" + side, "_km_s"),
                scalars(shock, "n" + side, "_cm3"),
                temperature.mean() > 0 ? temperature : null);
    }

    private static Side.Vectors vectors(Row shock, String name, String unit) {
        return new Side.Vectors(vector(shock, name + "_*" + unit), vector(shock, name + "_*_sd" + unit), (int)
                number(shock, name + "_count"));
    }

    private static Side.Scalars scalars(Row shock, String name, String unit) {
        return new Side.Scalars(
                number(shock, name + unit), number(shock, name + "_sd" + unit), (int) number(shock, name + "_count"));
    }
}
