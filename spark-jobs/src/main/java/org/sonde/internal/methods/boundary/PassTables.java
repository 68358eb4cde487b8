package org.sonde.internal.methods.boundary;

import org.sonde.internal.engine.Outcome;
import org.sonde.internal.io.Words;
import org.sonde.internal.table.Columns;
import org.sonde.internal.table.Table;
import org.sonde.numerics.boundary.BoundaryAnalysis;
import org.sonde.numerics.boundary.BoundaryNormal;
import org.sonde.numerics.boundary.BoundarySettings;
import org.sonde.numerics.boundary.BoundaryTrack;
import org.sonde.numerics.boundary.LmnAxes;
import org.sonde.numerics.boundary.ThicknessBracket;

/** The main table of {@code boundary}. */
public final class PassTables {
    private static final Columns<BoundaryNormal> NORMAL = new Columns<BoundaryNormal>()
            .vector("normal_*", "Unit normal, pointing outward", BoundaryNormal::directionGse)
            .text(
                    "normal_method",
                    "automatic, field_frame, minimum_variance, constrained_variance, shue or given",
                    normal -> Words.label(normal.method()))
            .time("normal_start", "Of the data that gave the normal", BoundaryNormal::from)
            .time("normal_end", "Their end", BoundaryNormal::to)
            .numbers(
                    "normal_eigenvalues",
                    "Greatest first: nT^2 for the variance methods, shares for the field frame",
                    normal -> normal.eigenvalues().isEmpty()
                            ? null
                            : normal.eigenvalues().stream()
                                    .mapToDouble(Double::doubleValue)
                                    .toArray())
            .number("frame_angle_deg", "Of the field frame", BoundaryNormal::angleDeg);

    static final Columns<BoundaryTrack.Target> TARGET = new Columns<BoundaryTrack.Target>()
            .number("target", "The target function F", BoundaryTrack.Target::total)
            .number("target_guides", "Its misfit to the guides", BoundaryTrack.Target::guides)
            .number("target_proxy", "Its misfit to the proxy", BoundaryTrack.Target::proxy)
            .number("target_profile_roughness", "Its penalty on the profiles", BoundaryTrack.Target::profileRoughness)
            .number("target_motion_roughness", "Its penalty on the motion", BoundaryTrack.Target::motionRoughness);

    private static final Columns<BoundaryTrack> TRACK = new Columns<BoundaryTrack>()
            .number(
                    "thickness_km",
                    "Over which the first guide goes from 20% to 80% of the way between its end values",
                    BoundaryTrack::thicknessKm)
            .count(
                    "crossing_count",
                    "How often a spacecraft crossed the boundary: rows in crossings",
                    track -> track.crossings().size())
            .number(
                    "r2",
                    "Share of the first guide's variance that its profile explains. Alone it proves nothing",
                    track -> track.profiles().get(0).rSquared())
            .include(
                    BoundaryTrack::quality,
                    new Columns<BoundaryTrack.Quality>()
                            .number(
                                    "control_ratio",
                                    "F with the proxy shifted by a third of the pass,"
                                            + " over F. Near 1, the motion is not established",
                                    BoundaryTrack.Quality::controlRatio)
                            .number(
                                    "withheld_error",
                                    "RMS error in the first guide, on its scale, in minutes"
                                            + " withheld from the fit, of the"
                                            + " track blended with interpolation",
                                    BoundaryTrack.Quality::withheldError)
                            .number(
                                    "interpolation_error",
                                    "RMS error in the same minutes of straight lines in time, the simplest rival",
                                    BoundaryTrack.Quality::interpolationError)
                            .number(
                                    "tilt_thickness_change",
                                    "Relative change in thickness when the normal tilts by 10 degrees",
                                    BoundaryTrack.Quality::tiltChange))
            .include(BoundaryTrack::target, TARGET)
            .number(
                    "origin_km",
                    "The spacecraft's mean position along the normal, from which positions count",
                    BoundaryTrack::originKm);

    private static final Columns<BoundarySettings> TRACKING = new Columns<BoundarySettings>()
            .text(
                    "solver",
                    "banded, likelihood, nested_search or integration",
                    settings -> Words.label(settings.solver()))
            .text(
                    "proxy",
                    "v or v_perp",
                    settings -> settings.proxy() == BoundarySettings.Proxy.VELOCITY ? "v" : "v_perp")
            .number("time_step_s", "Between the motion's nodes", BoundarySettings::timeStepS)
            .count("nodes", "Of each profile", BoundarySettings::profileNodes)
            .number("node_spacing_km", "Between those", BoundarySettings::nodeSpacingKm)
            .number("alpha", "Confidence in the proxy", BoundarySettings::proxyConfidence)
            .number("lambda", "Smoothing of the profiles", BoundarySettings::profileSmoothing)
            .number("sigma", "Smoothing of the motion", BoundarySettings::motionSmoothing);

    private static final Columns<BoundaryAnalysis> CERTAINTY = new Columns<BoundaryAnalysis>()
            .include(
                    BoundaryAnalysis::bracket,
                    new Columns<ThicknessBracket>()
                            .number(
                                    "thickness_low_km",
                                    "The least thickness that the data allow, with no fit",
                                    ThicknessBracket::lowKm)
                            .number(
                                    "thickness_high_km",
                                    "The greatest. The two are a bracket and no standard error",
                                    ThicknessBracket::highKm)
                            .number(
                                    "motion_correlation",
                                    "Between the first guide's changes and the proxy's distances, within the layer",
                                    ThicknessBracket::motionCorrelation))
            .number(
                    "thickness_err95_km",
                    "95% half-width of thickness_km; only the likelihood gives one",
                    BoundaryAnalysis::thicknessError95Km)
            .number(
                    "normal_cone95_deg",
                    "About the normal, if the likelihood fitted it",
                    BoundaryAnalysis::normalCone95Deg)
            .number(
                    "blend",
                    "The track's share in the best prediction, kappa: 0 is plain interpolation",
                    BoundaryAnalysis::blend)
            .number("unblended_error", "As withheld_error, for the track alone", BoundaryAnalysis::unblendedError);

    private static final Columns<LmnAxes> AXES = new Columns<LmnAxes>()
            .vector("l_*", "Axis L: across N, where the field varies most; northward", LmnAxes::l)
            .vector("m_*", "Axis M, which is N x L", LmnAxes::m);

    public static final Table<Outcome<PassResult>> PASSES = new Table<>(
            "passes",
            "One row for each magnetopause pass. Several platforms are joined by +.",
            Outcome.<PassResult>intervalColumns()
                    .include(
                            Outcome::result,
                            new Columns<PassResult>()
                                    .text("frame", "Of the normal and of vectors' components", PassResult::frame)
                                    .include(PassResult::normal, NORMAL)
                                    .include(
                                            PassResult::tracked,
                                            new Columns<BoundaryAnalysis>().include(BoundaryAnalysis::track, TRACK))
                                    .texts(
                                            "guides",
                                            "The variables that guided the fit",
                                            result -> result.settings().guides().stream()
                                                    .map(Guide::name)
                                                    .toList())
                                    .texts("sources", "Each spacecraft's products", PassResult::sources)
                                    .include(
                                            PassResult::tracked,
                                            new Columns<BoundaryAnalysis>()
                                                    .include(BoundaryAnalysis::settings, TRACKING)
                                                    .include(tracked -> tracked, CERTAINTY))
                                    .include(
                                            PassResult::place,
                                            Places.columns("Mean position of the crossings; without a track,"
                                                    + " that in the middle of the pass"))
                                    .include(result -> result.standard().axes(), AXES)
                                    .include(
                                            result -> result.standard().normal(),
                                            new Columns<BoundaryNormal>()
                                                    .vector(
                                                            "n_*",
                                                            "Axis N: the normal, also if there is no track",
                                                            BoundaryNormal::directionGse)
                                                    .text(
                                                            "n_method",
                                                            "As normal_method",
                                                            normal -> Words.label(normal.method())))));

    private PassTables() {}
}
