package org.sonde.internal.methods.boundary;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.formats.Chunk;
import org.sonde.internal.formats.text.TimeText;
import org.sonde.internal.options.Option;
import org.sonde.numerics.boundary.BoundarySettings;

/**
 * The options of {@code boundary} that a column of the event list can set for one pass. {@link PassSettings} reads
 * them.
 */
final class BoundaryOptions {
    static final Option<String> GUIDES = Option.text(
            "guides",
            "LIST",
            "density",
            "What guides the fit, as NAME[:WEIGHT[:INNER:OUTER]] joined by +. Names: density, temperature, b, b_x, "
                    + "b_y, b_z, b_l, speed, v_x, v_y, v_z or a scalar of --map; log(NAME) or linear(NAME) sets the"
                    + " scale.");
    static final Option<Double> LEVEL = Option.number(
            "level",
            "VALUE",
            "1",
            Double.NaN,
            "The first guide's value at which four spacecraft are timed. Default: half way between its ends.");
    static final Option<String> ERRORS = Option.text(
            "errors",
            "LIST",
            "",
            "Relative errors of one spacecraft's guide or velocity, as NAME@PLATFORM=ERROR joined by +. Default: all "
                    + "1.");
    static final Option<String> NORMAL = Option.text(
            "normal",
            "HOW",
            "automatic",
            "automatic, field_frame, minimum_variance, constrained_variance, shue, or X,Y,Z in GSE.");
    static final Option<Double> FRAME_ANGLE =
            Option.number("frame-angle", "DEGREES", "deg", Double.NaN, "For field_frame. Default: searched for.");
    static final Option<Double> PRESSURE =
            Option.number("pressure", "NPA", "nPa", 2, "The solar wind's, for the Shue model.");
    static final Option<Double> IMF_BZ = Option.number("imf-bz", "NT", "nT", 0, "Its Bz, likewise.");
    static final Option<Long> NORMAL_START = Option.text(
                    "normal-start",
                    "TIME",
                    "",
                    "Take the normal from the data after this, UTC. Default: the whole pass.")
            .map(BoundaryOptions::time);
    static final Option<Long> NORMAL_END =
            Option.text("normal-end", "TIME", "", "And before this.").map(BoundaryOptions::time);
    static final Option<BoundarySettings.Proxy> PROXY = Option.choice(
            "proxy",
            "NAME",
            Map.of("v", BoundarySettings.Proxy.VELOCITY, "v_perp", BoundarySettings.Proxy.PERPENDICULAR_VELOCITY),
            "v",
            "For the boundary's velocity: v or v_perp, the part across the field.");
    static final Option<BoundarySettings.Solver> SOLVER = Option.choice(
            "solver",
            "NAME",
            BoundarySettings.Solver.class,
            "automatic",
            "automatic, banded, likelihood (several spacecraft), nested_search (the paper's) or integration (drifts).");
    static final Option<Double> TIME_STEP = Option.number(
            "time-step", "SECONDS", "s", BoundarySettings.DEFAULT.timeStepS(), "Between the motion's nodes.");
    static final Option<Integer> NODES = Option.whole("nodes", null, "Of each profile; even. Default: 160.");
    static final Option<Double> NODE_SPACING = Option.number(
            "node-spacing",
            "KM",
            "km",
            Double.NaN,
            "Between those. Default: about a sixth of the layer, from 25 to 500.");
    static final Option<Double> ALPHA = Option.number(
            "alpha",
            "SHARE",
            "1",
            BoundarySettings.DEFAULT.proxyConfidence(),
            "Confidence in the proxy against the guides.");
    static final Option<Double> LAMBDA =
            Option.number("lambda", "SHARE", "1", Double.NaN, "Smoothing of the profiles. Default: 0.0001.");
    static final Option<Double> SIGMA = Option.number(
            "sigma", "SHARE", "1", BoundarySettings.DEFAULT.motionSmoothing(), "Smoothing of the motion.");
    static final Option<Set<BoundarySettings.Extra>> EXTRAS = Option.choice(
            "extras",
            "WHICH",
            Map.of(
                    "all",
                    Set.of(BoundarySettings.Extra.values()),
                    "error_bars",
                    Set.of(BoundarySettings.Extra.ERROR_BARS),
                    "quality",
                    Set.of(BoundarySettings.Extra.QUALITY),
                    "none",
                    Set.of()),
            "all",
            "all, error_bars, quality or none. Quality takes seven more solves.");

    static final List<Option<?>> ALL = List.of(
            GUIDES,
            LEVEL,
            ERRORS,
            NORMAL,
            FRAME_ANGLE,
            PRESSURE,
            IMF_BZ,
            NORMAL_START,
            NORMAL_END,
            PROXY,
            SOLVER,
            TIME_STEP,
            NODES,
            NODE_SPACING,
            ALPHA,
            LAMBDA,
            SIGMA,
            EXTRAS);

    private BoundaryOptions() {}

    /** Microseconds since 1970 UTC, from a spelling that needs no date order. */
    private static @Nullable Long time(String text) {
        long time = TimeText.UTC.parse(text);
        if (!text.isEmpty() && !Chunk.isTime(time)) {
            throw new IllegalArgumentException("write it like 2015-10-17T15:45:00");
        }
        return text.isEmpty() ? null : time;
    }
}
