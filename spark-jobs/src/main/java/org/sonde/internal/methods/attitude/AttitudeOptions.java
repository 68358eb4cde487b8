package org.sonde.internal.methods.attitude;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.formats.text.Numbers;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.options.Option;
import org.sonde.internal.options.Options;
import org.sonde.numerics.attitude.AttitudeSettings;
import org.sonde.numerics.attitude.Estimator;
import org.sonde.numerics.attitude.Hemisphere;
import org.sonde.numerics.attitude.Likelihood;
import org.sonde.numerics.attitude.MagnetometerCones;
import org.sonde.numerics.geometry.Sky;
import org.sonde.numerics.geometry.Vector3;

/** The options of {@code attitude} that a column of the event list can set for one window. */
final class AttitudeOptions {
    static final Option<Double> BIN_WIDTH = Option.number(
            "bin-width",
            "DEGREES",
            "deg",
            AttitudeSettings.DEFAULT.binWidthDeg(),
            "Of the sensor; 0 if its readings are not quantised.");
    static final Option<Double> NOISE = Option.number(
            "noise",
            "DEGREES",
            "deg",
            AttitudeSettings.DEFAULT.ditherDeg(),
            "Standard deviation of a reading before any rounding.");
    static final Option<Double> EDGE_ERROR = Option.number(
            "edge-error",
            "DEGREES",
            "deg",
            AttitudeSettings.DEFAULT.edgeSigmaDeg(),
            "Standard deviation of each bin edge about its nominal angle.");
    static final Option<Estimator> ESTIMATOR = Option.choice(
            "estimator", "NAME", Estimator.class, "edges", "For quantised readings: edges, exact, paper or gauss.");
    static final Option<Likelihood> LIKELIHOOD = Option.choice(
            "likelihood",
            "NAME",
            Likelihood.class,
            "gaussian",
            "For cones and unquantised readings: gaussian, uniform or quantised.");
    static final Option<Vector3> PRIOR = Option.text(
                    "prior",
                    "AXIS",
                    "",
                    "RA,DEC in degrees or X,Y,Z, in J2000. Chooses between mirror solutions and moves neither.")
            .map(AttitudeOptions::prior);
    static final Option<Hemisphere> HEMISPHERE =
            Option.choice("hemisphere", "SIDE", Hemisphere.class, "", "north or south of the ecliptic. Does the same.");
    static final Option<Double> MAX_DISTANCE = Option.number(
            "max-distance",
            "KM",
            "km",
            AttitudeSettings.DEFAULT.maxDistanceKm(),
            "From the Earth, to widen the region by if there is no orbit.");
    static final Option<Boolean> SPLITS_AT_JUMPS = Option.choice(
            "jumps",
            "WHAT",
            Map.of("split", true, "ignore", false),
            "split",
            "At a jump in the Sun angle: split or ignore.");

    static final Option<Double> DRIFT = Option.number(
            "drift",
            "DEG_PER_DAY",
            "deg/day",
            Double.NaN,
            "Fit a steady drift, with this standard deviation for each of its"
                    + " components. Default: 0, or 5 with --magnetometer.");
    static final Option<Double> BIAS = Option.number(
            "bias",
            "DEGREES",
            "deg",
            Double.NaN,
            "Fit each sensor's bias, with this standard deviation. Default: 0, or 1 for a magnetometer.");
    static final Option<String> SLOW_NOISE = Option.text(
            "slow-noise",
            "SIGMA,SECONDS",
            "",
            "Each sensor's correlated error in degrees, and its memory. Default: 0, or 0.15,1500 for a magnetometer.");
    static final Option<Double> FIELD_NOISE = Option.number(
            "field-noise",
            "DEGREES",
            "deg",
            MagnetometerCones.NOISE_DEG,
            "Standard deviation of one of a magnetometer's cones.");
    static final Option<Double> MAX_DRIFT = Option.number(
            "max-drift",
            "DEG_PER_DAY",
            "deg/day",
            Double.NaN,
            "A bound on a drift that is not fitted, for the total region.");
    static final Option<Double> MAX_BIAS =
            Option.number("max-bias", "DEGREES", "deg", Double.NaN, "The same for a Sun sensor's bias.");
    static final Option<Vector3> REFERENCE = Option.text(
                    "reference-axis",
                    "AXIS",
                    "",
                    "RA,DEC or X,Y,Z in J2000, to compare with. Default: the inputs' spin_axis, if they have one.")
            .map(AttitudeOptions::prior);

    static final List<Option<?>> ALL = List.of(
            BIN_WIDTH,
            NOISE,
            EDGE_ERROR,
            ESTIMATOR,
            LIKELIHOOD,
            PRIOR,
            HEMISPHERE,
            MAX_DISTANCE,
            SPLITS_AT_JUMPS,
            DRIFT,
            BIAS,
            SLOW_NOISE,
            FIELD_NOISE,
            MAX_DRIFT,
            MAX_BIAS,
            REFERENCE);

    private AttitudeOptions() {}
    /** Throws {@link BadInputException} for a value that is out of range. */
    static AttitudeSettings read(Options given) {
        // Not one of the settings, but checked with them.
        given.get(SPLITS_AT_JUMPS);
        return BadInputException.checked(() -> new AttitudeSettings(
                given.get(ESTIMATOR),
                given.get(LIKELIHOOD),
                given.number(BIN_WIDTH),
                given.number(NOISE),
                given.number(EDGE_ERROR),
                given.number(MAX_DISTANCE),
                given.find(PRIOR).orElse(null),
                given.find(HEMISPHERE).orElse(null)));
    }

    private static @Nullable Vector3 prior(String text) {
        double[] numbers = Numbers.list(text);
        if (numbers.length == 3) {
            return Vector3.of(numbers, 0);
        }
        if (numbers.length == 2 && Math.abs(numbers[1]) <= 90) {
            return Sky.direction(numbers[0], numbers[1]);
        }
        if (text.isEmpty()) {
            return null;
        }
        throw new IllegalArgumentException("give RA,DEC with a declination from -90 to 90, or X,Y,Z");
    }
}
