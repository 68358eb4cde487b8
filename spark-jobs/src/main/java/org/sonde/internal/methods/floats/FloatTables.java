package org.sonde.internal.methods.floats;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.commit.Sink;
import org.sonde.internal.engine.Outcome;
import org.sonde.internal.ocean.prior.Ellipse;
import org.sonde.internal.table.Columns;
import org.sonde.internal.table.Table;
import org.sonde.numerics.ocean.FloatFit;
import org.sonde.numerics.ocean.FloatMiss;
import org.sonde.numerics.ocean.FloatScales;
import org.sonde.numerics.ocean.FloatScore;
import org.sonde.numerics.ocean.FlowPoint;
import org.sonde.numerics.ocean.PathFit;
import org.sonde.numerics.ocean.PathScales;
import org.sonde.numerics.ocean.TrackPoint;
import org.sonde.numerics.time.Utc;

/** The tables of {@code floats}. */
public final class FloatTables {
    /** SQL for the miss over several rows of float_scores. */
    public static final String POOLED_RMS = "sqrt(sum(held_out_count * pow(held_out_rms_m, 2)) / sum(held_out_count))";

    private static final double HOUR_S = 3600;

    private static final Columns<FloatScales> SCALES = new Columns<FloatScales>()
            .number(
                    "velocity_scale_m_s",
                    "Of the eddies, for the inverse and kriging; this and the next six are given or estimated",
                    FloatScales::velocityMPerS)
            .number(
                    "length_scale_km",
                    "Distance over which the eddies are correlated",
                    scales -> scales.lengthM() / 1e3)
            .number("memory_h", "For which a float keeps its eddy velocity", scales -> scales.memoryS() / HOUR_S)
            .number("drift_scale_m_s", "Of the drift that all floats share", FloatScales::driftMPerS)
            .number("drift_memory_h", "For which that lasts", scales -> scales.driftMemoryS() / HOUR_S)
            .number("unresolved_speed_m_s", "Of each float's own motion", FloatScales::unresolvedMPerS)
            .number("fix_error_m", "Of a position, in each direction", FloatScales::fixErrorM);

    private static final Columns<PathScales> PATH_SCALES = new Columns<PathScales>()
            .number("path_eddy_m_s", "Of path kriging's eddies, in each direction", PathScales::eddyMPerS)
            .number("path_outer_length_km", "Above which their energy falls off", scales -> scales.outerLengthM() / 1e3)
            .number("path_divergent_share", "Of their energy", PathScales::divergentShare)
            .number("path_slip_m_s", "Of each float's own motion", PathScales::slipMPerS)
            .number("path_fix_error_m", "Of a position, with what is quicker than a leg", PathScales::fixErrorM);

    private static final Columns<FloatFit> FIT = new Columns<FloatFit>()
            .number("chi2", "The penalty at its minimum", FloatFit::chi2)
            .count("freedom", "Its mean if the scales are right: the number of data, nearly", FloatFit::freedom)
            .number(
                    "reduced_chi2",
                    "The inverse's misfit over its expected value; near 1 if its scales are right",
                    fit -> fit.chi2() / fit.freedom())
            .number("p_value", "The chance of a larger chi2 if the scales are right", FloatFit::pValue)
            .count("iterations", "Linear problems solved", FloatFit::iterations)
            .number("min_jacobian", "The smallest ratio of a cell's area to its first", FloatFit::leastJacobian)
            .number("max_stretch", "The most that a line in any cell was lengthened", FloatFit::largestStretch)
            .count("grid_nodes", "On each side of the square grid", FloatFit::nodesASide)
            .number("time_step_s", "Of the model", FloatFit::stepS)
            .number(
                    "layer_thickness_m",
                    "At rest, as given or as the mean of those measured",
                    FloatFit::layerThicknessM)
            .number("forecast_h", "How far the inverse goes past the end", fit -> fit.forecastS() / HOUR_S);

    public static final Table<Outcome<WindowResult>> WINDOWS = new Table<>(
            "float_windows",
            "From floats: a row for each window of each cluster, and one"
                    + " for each float that a search found in no cluster.",
            Outcome.<WindowResult>intervalColumns()
                    .number(
                            "window_h",
                            "From start to end",
                            outcome -> outcome.result() == null
                                    ? null
                                    : (Double) ((double) (outcome.event().end()
                                                    - outcome.event().time())
                                            / Utc.HOUR))
                    .truth(
                            "converged",
                            "Whether the inverse did; null if it was not run",
                            outcome -> outcome.result() == null ? null : converged(outcome.result()))
                    .include(
                            Outcome::result,
                            new Columns<WindowResult>()
                                    .count(
                                            "float_count",
                                            "Floats with fixes in the window",
                                            result -> result.platforms().size())
                                    .include(WindowResult::fit, FIT)
                                    .number(
                                            "inverse_rms_m",
                                            "The inverse's miss of held-out floats, as in float_scores",
                                            result -> result.rmsM("inverse"))
                                    .number(
                                            "kriging_rms_m",
                                            "Kriging's miss of held-out floats",
                                            result -> result.rmsM("kriging"))
                                    .include(WindowResult::scales, SCALES)
                                    .number(
                                            "path_kriging_rms_m",
                                            "Path kriging's miss of held-out floats",
                                            result -> result.rmsM("path_kriging"))
                                    .text(
                                            "inverse_status",
                                            "ok, skipped, or why there is no inverse",
                                            WindowResult::inverseStatus)
                                    .include(
                                            WindowResult::path,
                                            new Columns<PathFit>()
                                                    .number("grid_lon_step_deg", "Of float_flow", PathFit::lonStepDeg)
                                                    .number("grid_lat_step_deg", "Likewise", PathFit::latStepDeg))
                                    .include(WindowResult::pathScales, PATH_SCALES)));

    static final List<Sink<Outcome<WindowResult>>> DETAILS = List.of(
            detail(
                    "float_tracks",
                    "From floats: each float at the fixes that a window used, and in its forecast.",
                    new Columns<TrackRow>()
                            .text("platform", "The float", TrackRow::platform)
                            .time("time", "UTC", TrackRow::time)
                            .truth("forecast", "Whether that is past the window's end", TrackRow::forecast)
                            .include(
                                    TrackRow::best,
                                    place("", "The best estimate: path kriging's, with the float's own motion"))
                            .include(TrackRow::best, error(""))
                            .include(TrackRow::fitted, place("fitted_", "Where the inverse's flow alone takes it"))
                            .include(TrackRow::fitted, error("fitted_"))
                            .include(TrackRow::guess, place("guess_", "Where the cluster's mean drift takes it"))
                            .include(
                                    TrackRow::observed,
                                    place(
                                            "observed_",
                                            "Its fix; in a forecast, between later fixes that were not used"))
                            .include(TrackRow::ellipse, ellipse("m"))
                            .include(
                                    TrackRow::inverse,
                                    place("inverse_", "The inverse's estimate, with the float's own motion"))
                            .include(TrackRow::inverse, error("inverse_")),
                    TrackRow::of),
            detail(
                    "float_fields",
                    "From floats: the inverse's flow at its grid's nodes, which move"
                            + " with the water, within 1.5 length scales of a float.",
                    new Columns<FlowPoint>()
                            .time("time", "UTC", FlowPoint::time)
                            .count("node_i", "From 0 in the west; with node_j it names one particle", FlowPoint::column)
                            .count("node_j", "From 0 in the south", FlowPoint::row)
                            .number("lon_deg", "From -180 to 180", FlowPoint::lonDeg)
                            .number("lat_deg", "North", FlowPoint::latDeg)
                            .number("u_m_s", "Eastward velocity", FlowPoint::eastMPerS)
                            .number("v_m_s", "Northward velocity", FlowPoint::northMPerS)
                            .number(
                                    "thickness_ratio",
                                    "The layer's thickness over that at rest",
                                    FlowPoint::thicknessRatio)
                            .number(
                                    "float_distance_km",
                                    "To the nearest float, at the start",
                                    point -> point.floatDistanceM() / 1e3),
                    result -> result.fit() == null ? List.of() : result.fit().flow()),
            detail(
                    "float_scores",
                    "From floats: how far each method missed held-out floats at a window's end.",
                    new Columns<FloatScore>()
                            .text(
                                    "method",
                                    "path_kriging, inverse, kriging, blend, inverse_distance, mean_drift, no_motion or"
                                            + " persistence; forecast (path kriging's), forecast_inverse or"
                                            + " forecast_persistence for all floats at a forecast's end",
                                    FloatScore::method)
                            .count("held_out_count", "Floats scored; weigh by it to pool windows", FloatScore::count)
                            .number(
                                    "held_out_rms_m",
                                    "Root mean square of the distances from the held-out floats",
                                    FloatScore::rmsM)
                            .number(
                                    "coverage95",
                                    "The share inside the method's calibrated 95% ellipses",
                                    FloatScore::coverage),
                    WindowResult::scores),
            detail(
                    "float_misses",
                    "From floats: each of the misses that float_scores sums, with its calibrated ellipse.",
                    new Columns<FloatMiss>()
                            .text("method", "As in float_scores", FloatMiss::method)
                            .text("platform", "The float", FloatMiss::platform)
                            .time("time", "Of the position that was predicted, UTC", FloatMiss::time)
                            .number("observed_lon_deg", "That position", FloatMiss::lonDeg)
                            .number("observed_lat_deg", "Likewise", FloatMiss::latDeg)
                            .number("east_miss_m", "From there to the prediction", FloatMiss::eastM)
                            .number("north_miss_m", "Likewise", FloatMiss::northM)
                            .include(
                                    miss -> Ellipse.of(miss.eastEastM2(), miss.eastNorthM2(), miss.northNorthM2()),
                                    ellipse("m"))
                            .truth(
                                    "covered",
                                    "Whether the position is inside it",
                                    miss -> miss.hasEllipse() ? (Boolean) miss.covered() : null),
                    WindowResult::misses));

    private FloatTables() {}

    /** Only the id ties these to a window, whose platform names all its floats. */
    static <D> Sink<Outcome<WindowResult>> detail(
            String name, String description, Columns<D> columns, Sink.RowsOf<WindowResult, D> items) {
        Columns<Outcome<WindowResult>> key = new Columns<Outcome<WindowResult>>()
                .text(
                        "event_id",
                        "As in float_windows",
                        outcome -> outcome.event().id());
        return Outcome.Detail.sink(name, description, key, columns, items);
    }

    static Columns<Ellipse> ellipse(String unit) {
        return new Columns<Ellipse>()
                .number("semi_major95_" + unit, "Of the ellipse that holds the truth 95% of the time", Ellipse::major)
                .number("semi_minor95_" + unit, "Likewise", Ellipse::minor)
                .number("major_azimuth_deg", "Of its long axis, east of north", Ellipse::azimuthDeg);
    }

    private static @Nullable Boolean converged(WindowResult result) {
        return result.fit() != null
                ? Boolean.TRUE
                : result.inverseStatus().equals("not_converged") ? Boolean.FALSE : null;
    }

    private static Columns<TrackPoint.Position> place(String prefix, String description) {
        return new Columns<TrackPoint.Position>()
                .number(prefix + "lon_deg", description, TrackPoint.Position::lonDeg)
                .number(prefix + "lat_deg", "Likewise", TrackPoint.Position::latDeg);
    }

    private static Columns<TrackPoint.Position> error(String prefix) {
        return new Columns<TrackPoint.Position>()
                .number(prefix + "east_sd_m", "Standard deviation of its error", TrackPoint.Position::eastSdM)
                .number(prefix + "north_sd_m", "Likewise", TrackPoint.Position::northSdM)
                .number(prefix + "correlation", "Of those two errors", TrackPoint.Position::correlation);
    }
}
