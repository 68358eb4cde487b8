package org.sonde.internal.methods.shocks;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.commit.Sink;
import org.sonde.internal.engine.Outcome;
import org.sonde.internal.io.Words;
import org.sonde.internal.table.Columns;
import org.sonde.internal.table.Table;
import org.sonde.numerics.shock.ErrorCone;
import org.sonde.numerics.shock.ShockAnalysis;
import org.sonde.numerics.shock.ShockFit;
import org.sonde.numerics.shock.ShockJumps;
import org.sonde.numerics.shock.ShockState;
import org.sonde.numerics.shock.Timing;
import org.sonde.numerics.shock.WindowSensitivity;
import org.sonde.numerics.shock.Windows;
import org.sonde.numerics.statistics.Estimate;

/** The tables that {@code shocks} writes. */
public final class ShockTables {
    private static final Columns<ErrorCone> CONE = new Columns<ErrorCone>()
            .number(
                    "cone95_deg",
                    "Half-angle of the cone that holds the true normal with 95% probability",
                    ErrorCone::halfAngleDeg)
            .include(cone -> cone, ellipse());

    private static final Columns<ShockFit> FIT = new Columns<ShockFit>()
            .estimate(
                    "theta_bn",
                    "_deg",
                    "Angle between the normal and the fitted upstream field, 0 to 90",
                    ShockFit::thetaBnDeg)
            .estimate(
                    "speed",
                    "_km_s",
                    "Shock speed along the normal, signed, in the frame of the measured velocity",
                    ShockFit::speedKmPerS)
            .number(
                    "speed_measured_km_s",
                    "The same from the measured densities and velocities",
                    fit -> fit.summary().massFluxSpeedKmPerS(fit.state().normal()))
            .estimate("compression", "", "Fitted N2 / N1", ShockFit::compression)
            .estimate("compression_measured", "", "Measured N2 / N1", ShockFit::measuredCompression)
            .estimate("mach_alfven", "", "Inflow over the upstream Alfven speed", ShockFit::machAlfven)
            .estimate(
                    "pressure_jump",
                    "_npa",
                    "Rise in the thermal pressure of all species that the jump implies",
                    ShockFit::pressureJumpNpa)
            .number("chi2", "Misfit to the jump conditions; 3 degrees of freedom", ShockFit::chi2)
            .number(
                    "quality",
                    "The paper's quality index, for iid noise. It is near 1 for almost any fit; use chi2",
                    ShockFit::quality);

    private static final Columns<ShockState> STATE = new Columns<ShockState>()
            .number("inflow_km_s", "Upstream flow along the normal, in the shock's frame", ShockState::inflowKmPerS)
            .vector("fit_b1_*_nt", "Fitted upstream field", ShockState::upstreamFieldNt)
            .vector("fit_b2_*_nt", "Fitted downstream field", ShockState::downstreamFieldNt)
            .vector("fit_dv_*_km_s", "Fitted V2 - V1", ShockState::velocityJumpKmPerS)
            .number("fit_n1_cm3", "Fitted upstream density", ShockState::upstreamDensityPerCm3)
            .number("fit_n2_cm3", "Fitted downstream density", ShockState::downstreamDensityPerCm3);

    private static final Columns<WindowSensitivity> SENSITIVITY = new Columns<WindowSensitivity>()
            .number(
                    "window_spread_deg",
                    "RMS angle from the normal to those of refits with windows 0.5 to 2 times as long",
                    WindowSensitivity::normalRmsDeg)
            .number("window_spread_max_deg", "The largest of those angles", WindowSensitivity::normalMaxDeg)
            .number(
                    "window_spread_theta_bn_deg",
                    "RMS change of theta_Bn in those refits",
                    WindowSensitivity::thetaBnRmsDeg)
            .number("window_spread_speed_km_s", "RMS change of the speed", WindowSensitivity::speedRmsKmPerS)
            .count("window_fits", "How many of the 24 refits had a solution", WindowSensitivity::fits);

    private static final Columns<Windows> WINDOWS = new Columns<Windows>()
            .number("upstream_gap_minutes", "From the ramp to the upstream window", Windows::upstreamGap)
            .number("upstream_length_minutes", "Of that window", Windows::upstreamLength)
            .number("downstream_gap_minutes", "From the ramp to the downstream window", Windows::downstreamGap)
            .number("downstream_length_minutes", "Of that window", Windows::downstreamLength);

    private static final Columns<ShockJumps> JUMPS = new Columns<ShockJumps>()
            .estimate("field_ratio", "", "Mean |B| downstream over that upstream", ShockJumps::fieldRatio)
            .estimate("temperature_ratio", "", "The same for the protons' temperature", ShockJumps::temperatureRatio)
            .estimate("speed_jump", "_km_s", "Size of the change in the mean |V|", ShockJumps::speedJumpKmPerS)
            .estimate("alfven_speed", "_km_s", "Upstream, from the mean |B| and density", ShockJumps::alfvenSpeedKmPerS)
            .estimate("sound_speed", "_km_s", "Upstream, of protons and electrons", ShockJumps::soundSpeedKmPerS)
            .estimate(
                    "magnetosonic_speed",
                    "_km_s",
                    "Those two, added in quadrature",
                    ShockJumps::magnetosonicSpeedKmPerS);

    static final Columns<ShockResult> KIND = new Columns<ShockResult>()
            .text(
                    "type",
                    "FF (fast forward) or FR (fast reverse)",
                    result -> result.type() == null ? null : ShockSettings.label(result.type()))
            .text(
                    "frame",
                    "Of the normal, fields and velocities",
                    result -> result.site().frame());

    private static final Columns<ShockResult> RESULT = KIND.include(
                    ShockResult::fit,
                    new Columns<ShockFit>()
                            .vector(
                                    "normal_*",
                                    "Unit normal, pointing upstream",
                                    fit -> fit.state().normal()))
            .include(
                    ShockResult::analysis,
                    new Columns<ShockAnalysis>()
                            .include(analysis -> analysis.cone().orElse(null), CONE)
                            .number(
                                    "mean_value_cone95_deg",
                                    "With the paper's solver: the cone of the means' coplanarity normal",
                                    ShockAnalysis::meanValueConeDeg))
            .include(result -> result.sampling().sensitivity(), SENSITIVITY)
            .include(
                    ShockResult::analysis,
                    new Columns<ShockAnalysis>()
                            .include(analysis -> analysis.fit().orElse(null), FIT)
                            .estimate(
                                    "mach_fast",
                                    "",
                                    "Inflow over the fast-mode speed along the normal",
                                    analysis -> thermal(analysis, ShockFit::machFast))
                            .estimate(
                                    "mach_magnetosonic",
                                    "",
                                    "Inflow over the fast-mode speed across the field",
                                    analysis -> thermal(analysis, ShockFit::machMagnetosonic))
                            .estimate(
                                    "beta",
                                    "",
                                    "Upstream pressure of protons and electrons over that of the field",
                                    analysis -> thermal(analysis, ShockFit::beta))
                            .number(
                                    "electron_temperature_k",
                                    "Assumed for those three; its error is not in theirs",
                                    analysis -> analysis.fit().isEmpty() ? Double.NaN : analysis.electronTemperatureK())
                            .include(
                                    analysis ->
                                            analysis.fit().map(ShockFit::state).orElse(null),
                                    STATE)
                            .include(ShockAnalysis::summary, SummaryColumns.COLUMNS))
            .vector("r_*_km", "Position in GSE", result -> result.site().positionKm())
            .text(
                    "field_source",
                    "The product that gave the field",
                    result -> result.sampling().field())
            .text(
                    "velocity_source",
                    "The product that gave the velocity",
                    result -> result.sampling().velocity())
            .text(
                    "density_source",
                    "The one that gave the density",
                    result -> result.sampling().density())
            .include(result -> result.sampling().windows(), WINDOWS)
            .include(result -> result.settings().solver(), ShockSettings.Solver.COLUMNS)
            .include(
                    ShockResult::solution,
                    new Columns<ShockResult.Solution>()
                            .include(ShockResult.Solution::magnitudes, MagnitudeColumns.COLUMNS)
                            .include(ShockResult.Solution::jumps, JUMPS))
            .text(
                    "velocity_frame",
                    "What the velocities and speeds are measured against: sun or spacecraft",
                    result -> result.solution() == null
                            ? null
                            : Words.label(result.site().velocityFrame()))
            .text(
                    "group_id",
                    "Shared by the spacecraft that saw one front: the event_id of the first",
                    result -> result.relations().group());

    public static final Table<Outcome<ShockResult>> SHOCKS = new Table<>(
            "shocks",
            "One row for each event. Side 1 is upstream and side 2 downstream.",
            Outcome.<ShockResult>columns().include(Outcome::result, RESULT));

    static final List<Sink<Outcome<ShockResult>>> DETAILS = List.of(
            Outcome.Detail.sink(
                    "shock_normals",
                    "Each method's normal for each event.",
                    new Columns<ShockResult.Normal>()
                            .text(
                                    "method",
                                    "fit, rival, mc, vc, mx1, mx2, mx3, published, timing, olbert or posterior_timed",
                                    ShockResult.Normal::method)
                            .text("frame", "Of the normal", ShockResult.Normal::frame)
                            .vector(
                                    "normal_*",
                                    "Unit normal, pointing upstream (for timing with"
                                            + " no plasma data, the way the front moves)",
                                    ShockResult.Normal::normal)
                            .number(
                                    "cone95_deg",
                                    "Half-angle of its 95% cone; the closed forms have none",
                                    ShockResult.Normal::cone95Deg)
                            .number("theta_bn_deg", "Its angle to the upstream field", ShockResult.Normal::thetaBnDeg)
                            .estimate("speed", "_km_s", "Shock speed along it, signed", ShockResult.Normal::speed)
                            .number("angle_to_fit_deg", "Its angle to the fit's normal", ShockResult.Normal::fromFitDeg)
                            .text(
                                    "other_platform",
                                    "The spacecraft whose time olbert or posterior_timed uses",
                                    ShockResult.Normal::other)
                            .number("chi2", "Of the fit and of its rival", ShockResult.Normal::chi2),
                    ShockResult::normals),
            Outcome.Detail.sink(
                    "shock_pairs",
                    "The two-spacecraft test of each fit, against each other platform of its group.",
                    new Columns<Relations.Pair>()
                            .text(
                                    "other_platform",
                                    "The second spacecraft",
                                    pair -> pair.other().platform())
                            .number("delay_s", "Its time less this one's", Relations.Pair::delayS)
                            .number("separation_km", "Between the two", Relations.Pair::separationKm)
                            .number(
                                    "speed_km_s",
                                    "The fit's shock speed, in the frame of the positions",
                                    Relations.Pair::fitSpeed)
                            .number(
                                    "timing_speed_km_s",
                                    "Separation along the fit's normal, over the delay",
                                    pair -> pair.check().speedKmPerS())
                            .estimate(
                                    "miss",
                                    "_km",
                                    "How far past the second spacecraft the fit puts the front when it was seen there",
                                    pair -> pair.check().missKm())
                            .truth("agrees", "Whether the miss is within its error", pair -> agrees(pair.check()))
                            .text(
                                    "other_event_id",
                                    "The second spacecraft's event",
                                    pair -> pair.other().id()),
                    result -> result.relations().pairs()),
            Outcome.Detail.sink(
                    "shock_fronts",
                    "The shape of each front: a spacecraft's own normal beside that of each other one of its group.",
                    new Columns<Relations.Shape>()
                            .text("group_id", "As in shocks", Relations.Shape::group)
                            .text(
                                    "other_event_id",
                                    "The second spacecraft's event",
                                    shape -> shape.other().id())
                            .text(
                                    "other_platform",
                                    "The second spacecraft",
                                    shape -> shape.other().platform())
                            .text("method", "posterior (with no prior), or else fit", Relations.Shape::method)
                            .number("angle_deg", "Between the two normals", Relations.Shape::angleDeg)
                            .number("cone95_deg", "Their two cones, added in quadrature", Relations.Shape::cone95Deg)
                            .truth(
                                    "agrees",
                                    "Whether the angle is within that, as it is for 19 in 20 pairs near the Earth",
                                    shape -> shape.angleDeg() <= shape.cone95Deg())
                            .number(
                                    "separation_across_km",
                                    "Between the two, along the front",
                                    Relations.Shape::acrossKm),
                    result -> result.relations().shapes()),
            Outcome.Detail.sink(
                    "shock_series",
                    "The data around each event, averaged to at most 200 points, for plotting.",
                    new Columns<Trace>()
                            .text(
                                    "series",
                                    "b_nt, b_x_nt, b_y_nt, b_z_nt, speed_km_s, v_x_km_s, v_y_km_s, v_z_km_s,"
                                            + " density_cm3 or temperature_k",
                                    Trace::name)
                            .numbers("offsets_s", "Times, from the event's", Trace::offsetsS)
                            .numbers("samples", "The values at those times", Trace::values),
                    result -> result.sampling().traces()));

    static final Sink<Outcome<ShockResult>> PUBLISHED = Outcome.Detail.sink(
            "shock_published",
            "With --summaries: the catalogue's own results, under the names that they have in shocks.",
            Published.columns(),
            result -> Stream.ofNullable(result.published()).toList());

    private ShockTables() {}

    static Columns<ErrorCone> ellipse() {
        return new Columns<ErrorCone>()
                .number("semi_major95_deg", "Longer half-angle of the elliptical 95% cone", ErrorCone::semiMajorDeg)
                .number("semi_minor95_deg", "Its shorter", ErrorCone::semiMinorDeg)
                .vector("major_axis_*", "Unit vector along the longer", ErrorCone::majorAxis);
    }

    private static @Nullable Boolean agrees(Timing.Check check) {
        return Double.isNaN(check.missKm().error95()) ? null : !check.fails();
    }

    private static @Nullable Estimate thermal(
            ShockAnalysis analysis, BiFunction<ShockFit, Double, Optional<Estimate>> quantity) {
        return analysis.fit()
                .flatMap(fit -> quantity.apply(fit, analysis.electronTemperatureK()))
                .orElse(null);
    }
}
