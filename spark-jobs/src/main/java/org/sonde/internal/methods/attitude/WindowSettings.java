package org.sonde.internal.methods.attitude;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.formats.Unit;
import org.sonde.internal.formats.text.Numbers;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.options.Options;
import org.sonde.numerics.attitude.AttitudeSettings;
import org.sonde.numerics.attitude.DriftSettings;
import org.sonde.numerics.attitude.SensorErrors;
import org.sonde.numerics.geometry.Vector3;

/**
 * How one window, or one set of cones, is to be fitted.
 *
 * @param errors of every sensor but a magnetometer, which has {@code fieldErrors}
 */
record WindowSettings(
        AttitudeSettings sensor,
        DriftSettings drift,
        SensorErrors errors,
        SensorErrors fieldErrors,
        double fieldNoiseDeg,
        @Nullable Vector3 reference)
        implements Serializable {
    /** The field is of use only in a low orbit, where torques turn a small spacecraft by degrees a day. */
    private static final double LOW_ORBIT_DRIFT_DEG_PER_DAY = 5;

    /** What gives the cones. */
    enum Source {
        SUN,
        MAGNETOMETER,
        LIST
    }

    /** Throws {@link BadInputException} for a value that is out of range. */
    static WindowSettings of(Options given, Source source) {
        if (source != Source.SUN && given.has(AttitudeOptions.MAX_BIAS)) {
            throw new BadInputException("--max-bias holds only for Sun angles, since a bias can move other"
                    + " cones' axis much farther; use --bias");
        }
        double fieldNoiseDeg = given.number(AttitudeOptions.FIELD_NOISE);
        Vector3 reference =
                given.find(AttitudeOptions.REFERENCE).map(Vector3::unit).orElse(null);
        if (!(fieldNoiseDeg >= 1e-9 && fieldNoiseDeg <= 90) || (reference != null && !reference.isFinite())) {
            throw new BadInputException(
                    "--field-noise must be 1e-9 to 90 degrees, and --reference-axis must have a direction");
        }
        if (given.number(AttitudeOptions.MAX_DRIFT) > 0
                && (source == Source.MAGNETOMETER
                        || given.number(AttitudeOptions.DRIFT) > 0
                        || given.number(AttitudeOptions.BIAS) > 0
                        || !given.get(AttitudeOptions.SLOW_NOISE).matches("|0"))) {
            throw new BadInputException("--max-drift bounds the error of a plain fixed axis; with --drift, --bias,"
                    + " --slow-noise or --magnetometer give --drift alone");
        }
        double usualDrift = source == Source.MAGNETOMETER ? LOW_ORBIT_DRIFT_DEG_PER_DAY : 0;
        return BadInputException.checked(() -> new WindowSettings(
                AttitudeOptions.read(given),
                new DriftSettings(
                        given.find(AttitudeOptions.DRIFT).orElse(usualDrift),
                        given.number(AttitudeOptions.MAX_DRIFT),
                        given.number(AttitudeOptions.MAX_BIAS)),
                errors(given, SensorErrors.NONE),
                errors(given, SensorErrors.MAGNETOMETER),
                fieldNoiseDeg,
                reference));
    }

    private static SensorErrors errors(Options given, SensorErrors usual) {
        double biasDeg = given.find(AttitudeOptions.BIAS).orElse(usual.biasDeg());
        String text = given.get(AttitudeOptions.SLOW_NOISE).strip();
        if (text.isEmpty() || text.equals("0")) {
            return new SensorErrors(biasDeg, text.isEmpty() ? usual.slowNoiseDeg() : 0, usual.slowNoiseS());
        }
        String[] parts = text.split("\\s*[,;]\\s*|\\s+", 2);
        double sigmaDeg = Numbers.parse(parts[0], '.');
        double memoryS = parts.length < 2
                ? Double.NaN
                : Unit.duration(parts[1], "s").orElseGet(() -> Numbers.parse(parts[1], '.'));
        if (!Double.isFinite(sigmaDeg + memoryS)) {
            throw new BadInputException("--slow-noise is " + BadInputException.quote(text)
                    + "; give degrees and a time, as in 0.15,1500 or 0.15,25min");
        }
        return new SensorErrors(biasDeg, sigmaDeg, memoryS);
    }

    /** Whether nothing allows for a drift. */
    boolean assumesNoDrift() {
        return drift.driftDegPerDay() == 0 && Double.isNaN(drift.maxDriftDegPerDay());
    }
}
