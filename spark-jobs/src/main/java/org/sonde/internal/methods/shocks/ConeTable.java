package org.sonde.internal.methods.shocks;

import org.sonde.internal.engine.Outcome;
import org.sonde.internal.io.Words;
import org.sonde.internal.methods.shocks.ConesJob.Cones;
import org.sonde.internal.table.Columns;
import org.sonde.internal.table.Table;

/** What {@code cones} writes. */
final class ConeTable {
    static final Table<Outcome<Cones>> TABLE = new Table<>(
            "shock_cones",
            "Monte Carlo cones around each fitted normal. Each error is that of the sampling alone.",
            Outcome.<Cones>columns()
                    .include(
                            Outcome::result,
                            new Columns<Cones>()
                                    .text(
                                            "method",
                                            "How normals were drawn: covariance, refit, paper or mean_value",
                                            cones -> Words.label(cones.mode()))
                                    .count(
                                            "draws",
                                            "How many normals were drawn",
                                            cones -> cones.draws().count())
                                    .count(
                                            "failed_draws",
                                            "Those that gave no normal; they count as outside every cone",
                                            cones -> cones.draws().failures())
                                    .estimate(
                                            "cone95",
                                            "_deg",
                                            "Half-angle that holds 95% of the draws",
                                            cones -> cones.draws().halfAngleDeg(0.95))
                                    .estimate(
                                            "cone99",
                                            "_deg",
                                            "Half-angle that holds 99% of the draws",
                                            cones -> cones.draws().halfAngleDeg(0.99))
                                    .estimate(
                                            "cone995",
                                            "_deg",
                                            "The same for 99.5%",
                                            cones -> cones.draws().halfAngleDeg(0.995))
                                    .include(cones -> cones.draws().cone(), ShockTables.ellipse())));

    private ConeTable() {}
}
