package org.sonde.internal.listing;

import static org.apache.spark.sql.functions.expr;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.sonde.internal.drawing.Label;
import org.sonde.internal.engine.Results;

/** The listing of shocks. It gives the numbers to publish: the posterior's with no prior, and else the fit's. */
final class ShockListing {
    private static final String FITS = "shocks";
    private static final String POSTERIORS = "shock_posteriors";
    private static final double UNBOUNDED = Double.POSITIVE_INFINITY;

    private static final Field CONE = Field.number("95% cone", "°", "cone95_deg", 2);
    private static final Field BETA = Field.estimate("β", "", "beta", "", 0, UNBOUNDED);
    private static final List<Field> RESULT = List.of(
            Field.normal("cone95_deg"),
            CONE,
            Field.estimate(Label.THETA_BN, "°", "theta_bn", "_deg", 0, 90),
            Field.estimate("Speed", "km/s", "speed", "_km_s"),
            Field.estimate("Compression", "", "compression", "", 1, UNBOUNDED),
            Field.estimate(Label.MACH_ALFVEN, "", "mach_alfven", "", 0, UNBOUNDED));

    static final Listing LISTING = new Listing(
            "shocks",
            "Shocks",
            "shock",
            List.of(POSTERIORS, FITS),
            ShockListing::rows,
            List.of(Results.OUTPUT, "event_id", "platform"),
            List.of("time", "event_id", "platform"),
            new Listing.Ranking(
                    "if(size(flags) = 0, 1000, 0) + compression_measured",
                    "highest measured compression, those with no flag first"),
            rows -> "Numbers are " + ShockSource.of(rows).words() + ".",
            around(
                    List.of(
                            Field.EVENT,
                            Field.PLATFORM,
                            Field.time("Time", "time"),
                            Field.STATUS,
                            Field.text("From", "fallback")
                                    .remarking("fit, where there is no posterior or the solver was the paper's"),
                            Field.text("Type", "type"),
                            Field.FRAME),
                    List.of(Field.FLAGS)),
            List.of(
                    new Listing.Detail(
                            "The posterior", POSTERIORS, around(List.of(Field.text("Prior", "prior")), List.of(BETA))),
                    new Listing.Detail(
                            "The paper's fit", FITS, around(List.of(Field.STATUS), List.of(BETA, Field.FLAGS))),
                    new Listing.Detail(
                            "The data",
                            FITS,
                            List.of(
                                    Field.estimate(
                                            "Measured compression", "", "compression_measured", "", 0, UNBOUNDED),
                                    Field.number("χ" + Label.raised("2"), "", "chi2", 2),
                                    Field.number("Spread over windows", "°", "window_spread_deg", 2),
                                    Field.text("Field from", "field_source"),
                                    Field.text("Velocity from", "velocity_source"))),
                    new Listing.Detail(
                            "Monte Carlo cones of the fit",
                            "shock_cones",
                            List.of(
                                    Field.text("Method", "method"),
                                    Field.count("Draws", "draws"),
                                    Field.estimate("95% cone", "°", "cone95", "_deg", 0, 180),
                                    Field.estimate("99% cone", "°", "cone99", "_deg", 0, 180))),
                    new Listing.Detail(
                            "Arrivals",
                            "shock_arrivals",
                            List.of(
                                    Field.text("Target", "target"),
                                    Field.time("Time", "time"),
                                    Field.time("95% from", "time_low95"),
                                    Field.time("95% to", "time_high95"),
                                    Field.text("Timed with", "other_platform"),
                                    Field.FLAGS)),
                    new Listing.Detail(
                            "Other spacecraft",
                            "shock_fronts",
                            List.of(
                                    Field.text("Platform", "other_platform"),
                                    Field.text("Event", "other_event_id"),
                                    Field.to("Angle", "°", "angle_deg", "cone95_deg"),
                                    CONE,
                                    Field.text("Agrees", "agrees")))));

    private ShockListing() {}

    private static List<Field> around(List<Field> before, List<Field> after) {
        return Stream.of(before, RESULT, after).flatMap(List::stream).toList();
    }

    /**
     * The table {@code shocks}, with the posterior's columns in the place of the fit's, unless the solver was the
     * paper's.
     */
    private static Dataset<Row> rows(Results results) {
        Dataset<Row> fits = results.labelled(FITS);
        if (!results.tableNames().contains(POSTERIORS)) {
            return fits.selectExpr("*", "if(status = 'ok', 'fit', NULL) AS fallback");
        }
        Dataset<Row> posteriors = results.labelled(POSTERIORS).where("prior = 'none' AND status = 'ok'");
        Set<String> replaced = new HashSet<>(List.of(posteriors.columns()));
        replaced.removeAll(List.of(Results.OUTPUT, "event_id", "platform", "time"));
        return fits.as("f")
                .join(
                        posteriors.as("p"),
                        expr("f.output = p.output AND f.event_id = p.event_id AND f.platform <=> p.platform"
                                + " AND f.solver != 'paper'"),
                        "left")
                .selectExpr(Stream.concat(
                                Arrays.stream(fits.columns())
                                        .map(name -> (replaced.contains(name)
                                                        ? "if(p.prior IS NULL, f.@, p.@) AS @"
                                                        : "f.@")
                                                .replace("@", name)),
                                Stream.of("if(p.prior IS NULL AND f.status = 'ok', 'fit', NULL) AS fallback"))
                        .toArray(String[]::new));
    }
}
