package org.sonde.internal.methods.floats;

import java.util.List;
import java.util.stream.Stream;
import org.sonde.internal.engine.TextGrid;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.options.Option;
import org.sonde.internal.options.Options;
import org.sonde.numerics.ocean.FloatScales;
import org.sonde.numerics.ocean.FloatSettings;
import org.sonde.numerics.ocean.FloatStretch;
import org.sonde.numerics.ocean.FloatTrack;
import org.sonde.numerics.ocean.TrackVelocity;

/** The options of {@code floats} that a column of the event list can set for one window. */
final class FloatOptions {
    private static final double HOUR_S = 3600;

    private static final Option<Double> VELOCITY_SCALE = Option.number(
            "velocity-scale",
            "M_PER_S",
            "m/s",
            Double.NaN,
            "Of the eddies, in each direction. This and the next six are estimated unless given.");
    private static final Option<Double> LENGTH_SCALE =
            Option.number("length-scale", "KM", "km", Double.NaN, "Over which the eddies are correlated.");
    private static final Option<Double> MEMORY =
            Option.number("memory", "HOURS", "h", Double.NaN, "For which a float keeps its eddy velocity.");
    private static final Option<Double> DRIFT_SCALE =
            Option.number("drift-scale", "M_PER_S", "m/s", Double.NaN, "Of the drift that all floats share.");
    private static final Option<Double> DRIFT_MEMORY =
            Option.number("drift-memory", "HOURS", "h", Double.NaN, "For which that lasts.");
    private static final Option<Double> UNRESOLVED_SPEED =
            Option.number("unresolved-speed", "M_PER_S", "m/s", Double.NaN, "Of each float's own motion.");
    private static final Option<Double> FIX_ERROR =
            Option.number("fix-error", "METRES", "m", Double.NaN, "Of a position, in each direction.");
    private static final Option<Double> WAVE_SPEED = Option.number(
            "wave-speed", "M_PER_S", "m/s", FloatSettings.DEFAULT.waveSpeedMPerS(), "Of the layer's gravity waves.");
    private static final Option<Double> LAYER_THICKNESS = Option.number(
            "layer-thickness", "METRES", "m", Double.NaN, "At rest, for measured thicknesses. Default: their mean.");
    private static final Option<Double> THICKNESS_ERROR =
            Option.number("thickness-error", "METRES", "m", Double.NaN, "Default: 1% of the layer.");
    private static final Option<Double> LINK = Option.number(
            "link", "KM", "km", FloatSettings.DEFAULT.linkM() / 1e3, "Floats this close belong to one cluster.");
    private static final Option<Integer> FIXES = Option.whole(
            "fixes", FloatSettings.DEFAULT.fixesPerWindow(), "Of each float in a window, for the inverse and kriging.");
    private static final Option<Integer> FOLDS = Option.whole(
            "folds",
            FloatSettings.DEFAULT.folds(),
            "Groups of floats held out in turn for the scores; 0 for no scores.");
    private static final Option<Double> FORECAST =
            Option.number("forecast", "HOURS", "h", 0, "Continue this far past each window's last fix.");
    private static final Option<FloatSettings.Edge> BOUNDARY =
            Option.choice("boundary", "KIND", FloatSettings.Edge.class, "periodic", "Of the patch: periodic or open.");
    private static final Option<FloatSettings.Solver> SOLVER = Option.choice(
            "solver", "NAME", FloatSettings.Solver.class, "direct", "direct or cg, for conjugate gradients.");

    static final Option<Double> GRID_STEP = Option.number(
                    "grid-step",
                    "DEGREES",
                    "deg",
                    Double.NaN,
                    "Of float_flow. Default: some twelve nodes across a cluster.")
            .map(step -> within(step, 1e-6, 30));

    static final List<Option<?>> ALL = List.of(
            VELOCITY_SCALE,
            LENGTH_SCALE,
            MEMORY,
            DRIFT_SCALE,
            DRIFT_MEMORY,
            UNRESOLVED_SPEED,
            FIX_ERROR,
            WAVE_SPEED,
            LAYER_THICKNESS,
            THICKNESS_ERROR,
            LINK,
            FIXES,
            FOLDS,
            FORECAST,
            BOUNDARY,
            SOLVER,
            GRID_STEP);

    /** The two that only a search needs, which no column sets. */
    static final Option<Double> WINDOW = Option.number(
            "window", "HOURS", "h", Double.NaN, "The length of windows in a search. Default: what the flow allows.");

    static final Option<Integer> MIN_FLOATS =
            Option.whole("min-floats", FloatSettings.DEFAULT.leastFloats(), "The smallest cluster in a search.");

    static final Option<Boolean> NO_INVERSE =
            Option.flag("no-inverse", "Leave out the inverse, which takes most of the time.");
    static final Option<Boolean> KEEP_STRETCHES =
            Option.flag("keep-stretches", "Use the fixes that seem aground or on a ship for the flow too.");
    static final Option<Double> MAX_CURRENT = Option.number(
                    "max-current",
                    "M_PER_S",
                    "m/s",
                    FloatStretch.USUAL_FASTEST_M_PER_S,
                    "A float that is faster for under 12 hours is taken to be on a ship.")
            .map(speed -> within(speed, 0.01, 100));
    static final Option<Double> VELOCITY_STEP = Option.number(
                    "velocity-step",
                    "HOURS",
                    "h",
                    Double.NaN,
                    "Of float_velocities. Default: about each float's interval.")
            .map(hours -> within(hours, 0.01, 10_000));
    static final Option<Double> MAX_GAP = Option.number(
                    "max-gap",
                    "HOURS",
                    "h",
                    Double.NaN,
                    "The longest between fixes that float_velocities bridges. Default: three of the float's intervals.")
            .map(hours -> within(hours, 0.01, 10_000));

    private FloatOptions() {}

    static Stream<TrackVelocity> velocities(FloatTrack track, List<FloatStretch> stretches, Options given) {
        return TrackVelocity.along(
                track,
                stretches,
                HOUR_S * given.number(VELOCITY_STEP),
                HOUR_S * given.number(MAX_GAP),
                given.number(FIX_ERROR));
    }

    private static double within(double value, double low, double high) {
        if (value < low || value > high) {
            throw new IllegalArgumentException(
                    "give a number from " + TextGrid.brief(low) + " to " + TextGrid.brief(high));
        }
        return value;
    }

    /** Throws {@link BadInputException} for a value that is out of range. */
    static FloatSettings read(Options given) {
        // It is no setting, and is read here only so that a bad value is refused before any fit.
        given.number(GRID_STEP);
        return BadInputException.checked(() -> new FloatSettings(
                new FloatScales(
                        given.number(VELOCITY_SCALE),
                        1e3 * given.number(LENGTH_SCALE),
                        HOUR_S * given.number(MEMORY),
                        given.number(DRIFT_SCALE),
                        HOUR_S * given.number(DRIFT_MEMORY),
                        given.number(UNRESOLVED_SPEED),
                        given.number(FIX_ERROR)),
                given.number(WAVE_SPEED),
                1e3 * given.number(LINK),
                given.get(MIN_FLOATS),
                HOUR_S * given.number(WINDOW),
                given.get(FIXES),
                given.get(FOLDS),
                HOUR_S * given.number(FORECAST),
                given.number(LAYER_THICKNESS),
                given.number(THICKNESS_ERROR),
                given.get(BOUNDARY),
                given.get(SOLVER)));
    }
}
