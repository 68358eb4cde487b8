package org.sonde.internal.methods.attitude;

import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.commit.Sink;
import org.sonde.internal.engine.Outcome;
import org.sonde.internal.io.Words;
import org.sonde.internal.table.Columns;
import org.sonde.internal.table.Table;
import org.sonde.numerics.attitude.AttitudeSettings;
import org.sonde.numerics.attitude.AxisEstimate;
import org.sonde.numerics.attitude.AxisRegion;
import org.sonde.numerics.attitude.AxisSolution;
import org.sonde.numerics.attitude.SpinAxisFit;
import org.sonde.numerics.attitude.Transition;
import org.sonde.numerics.geometry.Sky;
import org.sonde.numerics.geometry.Vector3;

/** The tables that {@code attitude} writes. */
public final class AxisTables {
    /** The size of a cell of the map of the sphere. */
    static final int CELL_DEG = 5;

    /** A cell of the map costs as much as a step of the fit. */
    private static final int MOST_CONES_MAPPED = 20_000;

    private static final Columns<AxisSolution> SOLUTION = new Columns<AxisSolution>()
            .number("ra_deg", "Right ascension of the axis, J2000", AxisSolution::raDeg)
            .number("dec_deg", "Declination of the axis, J2000", AxisSolution::decDeg)
            .number(
                    "semi_major95_deg",
                    "Of the 95% ellipse, given that this is the right solution",
                    AxisSolution::semiMajor95Deg)
            .number("semi_minor95_deg", "Half the short axis of the 95% ellipse", AxisSolution::semiMinor95Deg)
            .number(
                    "major_angle_deg",
                    "Direction of the major axis, from north through east",
                    AxisSolution::majorAngleDeg)
            .number("radius95_deg", "To the farthest point of the 95% region", AxisSolution::radius95Deg)
            .number(
                    "relative_likelihood",
                    "1 for the solution that fits best, which a prior may have put second",
                    AxisSolution::relativeLikelihood)
            .number("cost", "Minus the logarithm of the likelihood, up to a constant", AxisSolution::cost)
            .vector("axis_*", "Unit vector, J2000", AxisSolution::axisJ2000)
            .number("ecliptic_latitude_deg", "Of the axis", AxisSolution::eclipticLatitudeDeg)
            .numbers(
                    "region_ra_deg",
                    "The outline of the 95% region, which may be bent",
                    solution -> outline(solution, Sky::raDeg))
            .numbers("region_dec_deg", "Likewise", solution -> outline(solution, Sky::decDeg));

    private static final Columns<SpinAxisFit> FIT = new Columns<SpinAxisFit>()
            .count(
                    "transition_count",
                    "Steps of the Sun angle from one bin to the next: rows in bin_transitions",
                    fit -> fit.transitions().size())
            .count("reading_count", "Readings or cones that were used, outliers included", SpinAxisFit::used)
            .count("shadow_count", "Readings dropped in the Earth's shadow", SpinAxisFit::inShadow)
            .count(
                    "no_orbit_count",
                    "Readings dropped because the orbit does not reach them",
                    SpinAxisFit::withoutOrbit)
            .count("outlier_count", "Readings far from what the axis predicts", SpinAxisFit::outliers)
            .number("chi2", "Of the transitions or cones", SpinAxisFit::chi2)
            .count("degrees_of_freedom", "Of that", SpinAxisFit::degreesOfFreedom)
            .number(
                    "chi2_probability",
                    "Of so high a chi2 from a fixed axis, or one with the drift and biases allowed",
                    SpinAxisFit::probability)
            .number(
                    "drift_gain_days",
                    "Times an unseen drift in degrees a day, the worst"
                            + " error that it causes. The region leaves this out",
                    SpinAxisFit::driftGainDays)
            .number(
                    "next_transition_days",
                    "Expected wait after the last reading; null if over a year",
                    SpinAxisFit::daysToOneTransition)
            .number(
                    "two_transitions_days",
                    "The same until two more edges are crossed",
                    SpinAxisFit::daysToTwoTransitions);

    private static final Columns<AxisResult> WINDOW = new Columns<AxisResult>()
            .include(AxisResult::fit, FIT)
            .text("after_manoeuvre", "listed or jump, if a manoeuvre set the start; else empty", AxisResult::cut)
            .text(
                    "estimator",
                    "edges, exact, paper or gauss; cones where each reading is a cone",
                    AxisResult::estimator)
            .include(
                    result -> result.settings().sensor(),
                    new Columns<AttitudeSettings>()
                            .text(
                                    "likelihood",
                                    "Of cones: gaussian, uniform or quantised",
                                    settings -> Words.label(settings.likelihood()))
                            .number("bin_width_deg", "As set", AttitudeSettings::binWidthDeg)
                            .number("noise_deg", "As set", AttitudeSettings::ditherDeg)
                            .number("edge_error_deg", "As set", AttitudeSettings::edgeSigmaDeg));

    public static final Table<Ranked> AXES = new Table<>(
            "spin_axes",
            "One row for each solution of each window. Every window has a solution 1, with nulls if it failed.",
            new Columns<Ranked>()
                    .include(Ranked::outcome, Outcome.<AxisResult>intervalColumns())
                    .count(
                            "solution",
                            "1 is the best, or the one that a prior chose; 2 is usually its mirror",
                            ranked -> ranked.index() + 1)
                    .include(Ranked::solution, SOLUTION)
                    .include(ranked -> ranked.outcome().result(), WINDOW)
                    .include(Ranked::chosen, DriftTables.COLUMNS));

    /** What is printed of a window's first solution. The usual four digits would be too few for a direction. */
    static final Columns<Outcome<AxisResult>> BEST = new Columns<Outcome<AxisResult>>()
            .include(
                    outcome -> new Ranked(outcome, 0),
                    new Columns<Ranked>()
                            .include(
                                    Ranked::solution,
                                    new Columns<AxisSolution>()
                                            .text("ra", "In degrees", solution -> degrees(solution.raDeg()))
                                            .text("dec", "Likewise", solution -> degrees(solution.decDeg())))
                            .include(ranked -> ranked, AXES.columns()));

    static final List<Sink<Outcome<AxisResult>>> SINKS = List.of(
            Sink.of(AXES, AxisTables::ranked),
            transitions(),
            readings(),
            maps(),
            DriftTables.HISTORY,
            DriftTables.BIASES,
            DriftTables.RESIDUALS);

    record Ranked(Outcome<AxisResult> outcome, int index) {
        @Nullable
        AxisSolution solution() {
            AxisResult result = outcome.result();
            return result == null ? null : result.fit().solutions().get(index);
        }

        DriftTables.@Nullable Chosen chosen() {
            AxisResult result = outcome.result();
            return result == null ? null : new DriftTables.Chosen(result, index);
        }
    }

    private AxisTables() {}

    private static List<Ranked> ranked(Outcome<AxisResult> outcome) {
        AxisResult result = outcome.result();
        return IntStream.range(0, result == null ? 1 : result.fit().solutions().size())
                .mapToObj(i -> new Ranked(outcome, i))
                .toList();
    }

    private static String degrees(double angle) {
        return String.format(Locale.ROOT, "%.4f", angle);
    }

    private static double @Nullable [] outline(AxisSolution solution, ToDoubleFunction<Vector3> coordinate) {
        AxisRegion region = solution.region95();
        return region == null
                ? null
                : region.outline().stream().mapToDouble(coordinate).toArray();
    }

    private static Sink<Outcome<AxisResult>> transitions() {
        return Outcome.Detail.sink(
                "bin_transitions",
                "Each time that the Sun angle crossed the edge of a bin.",
                new Columns<Transition>()
                        .time("time", "The mean time of its flips, UTC", Transition::time)
                        .number("angle_deg", "The edge", Transition::angleDeg)
                        .number(
                                "sigma_deg",
                                "One standard deviation, from the edge's error and the timing",
                                Transition::sigmaDeg)
                        .count("flip_count", "Changes of bin as the reading flickered", Transition::flips)
                        .text(
                                "direction",
                                "rising or falling",
                                transition -> transition.direction() > 0 ? "rising" : "falling")
                        .number(
                                "residual_deg",
                                "The edge less the angle that solution 1 predicts",
                                Transition::residualDeg),
                result -> result.fit().transitions());
    }

    private static Sink<Outcome<AxisResult>> readings() {
        return Outcome.Detail.sink(
                "sun_readings",
                "Up to 1,000 of the readings that each window used, evenly spread, for plots.",
                new Columns<AxisEstimate.Residual>()
                        .time("time", "UTC", AxisEstimate.Residual::time)
                        .number("observed_deg", "The reading", AxisEstimate.Residual::observedDeg)
                        .number(
                                "predicted_deg",
                                "The Sun angle of solution 1, with its bias",
                                AxisEstimate.Residual::predictedDeg),
                result -> result.residuals(true));
    }

    private static Sink<Outcome<AxisResult>> maps() {
        return Outcome.Detail.sink(
                "axis_maps",
                "The likelihood over the whole sphere, for each window of up to 20,000 transitions or cones.",
                new Columns<double[]>()
                        .numbers(
                                "cost",
                                "For a fixed axis, at the centres of 5 degree cells: 36 rows"
                                        + " from the south, each of 72 from right ascension 0",
                                costs -> costs),
                result -> result.fit().cost().size() > MOST_CONES_MAPPED
                        ? List.of()
                        : List.of(IntStream.range(0, 360 / CELL_DEG * (180 / CELL_DEG))
                                .mapToDouble(cell ->
                                        result.fit().cost().at(Sky.direction(cellRaDeg(cell), cellDecDeg(cell))))
                                .toArray()));
    }

    public static int cellOf(double raDeg, double decDeg) {
        int row = (int) Math.max(0, Math.min(180 / CELL_DEG - 1, (decDeg + 90) / CELL_DEG));
        return row * (360 / CELL_DEG) + Math.floorMod((long) Math.floor(raDeg / CELL_DEG), 360 / CELL_DEG);
    }

    public static double cellRaDeg(int cell) {
        return (cell % (360 / CELL_DEG) + 0.5) * CELL_DEG;
    }

    public static double cellDecDeg(int cell) {
        return (Math.floorDiv(cell, 360 / CELL_DEG) + 0.5) * CELL_DEG - 90;
    }
}
