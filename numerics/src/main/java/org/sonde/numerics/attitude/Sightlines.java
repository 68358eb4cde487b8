package org.sonde.numerics.attitude;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.sonde.internal.math.Vectors3;
import org.sonde.numerics.UnfittableException;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.series.Series;
import org.sonde.numerics.time.Utc;

/**
 * The readings that can be used, each with its reference direction.
 *
 * @param sigmasDeg empty unless the readings bring their own
 * @param geocentric whether the Sun had to be taken from the Earth's centre
 */
record Sightlines(
        long[] times,
        double[] references,
        double[] anglesDeg,
        double[] sigmasDeg,
        int inShadow,
        int withoutOrbit,
        boolean geocentric) {
    static Sightlines of(SunReadings readings, List<Long> segmentStarts) {
        Series angles = readings.anglesDeg();
        Series given = readings.referencesJ2000();
        Series sigmas = readings.sigmasDeg();
        Series positions = readings.positionKm();
        int size = angles.size();
        Refusals.checkCount(size);
        Orbit orbit = positions == null
                ? null
                : new Orbit(new Trajectory(positions, readings.velocityKmPerS(), segmentStarts));
        var ephemeris = new Ephemeris();
        var times = new long[size];
        var references = new double[3 * size];
        var anglesDeg = new double[size];
        var sigmasDeg = new double[sigmas == null ? 0 : size];
        int used = 0;
        int inShadow = 0;
        for (int i = 0; i < size; i++) {
            long time = angles.time(i);
            Motion motion = orbit == null ? Motion.AT_EARTH : orbit.at(time);
            if (motion == null) {
                continue;
            }
            Vector3 sun = given != null && orbit == null
                    ? Vector3.ZERO
                    : ephemeris.apparent(time, motion.positionKm(), motion.velocityKmPerS());
            if (Orbit.inShadow(motion.positionKm(), sun)) {
                inShadow++;
                continue;
            }
            times[used] = time;
            anglesDeg[used] = angles.value(i, 0);
            Refusals.checkAngle(anglesDeg[used]);
            if (sigmas != null) {
                sigmasDeg[used] = sigmas.value(i, 0);
                Refusals.checkSigma(sigmasDeg[used]);
            }
            Vectors3.put(references, used++, given == null ? sun : Refusals.direction(given.vector(i)));
        }
        int withoutOrbit = size - used - inShadow;
        if (withoutOrbit > size / 2) {
            throw new UnfittableException(
                    "no_orbit_coverage",
                    "the orbit misses " + withoutOrbit + " of the " + size
                            + " readings from " + Utc.format(angles.time(0)) + " to "
                            + Utc.format(angles.time(size - 1))
                            + "; give one that spans them, with ten or more samples to a revolution");
        }
        if (used == 0) {
            throw new UnfittableException(
                    "all_in_shadow",
                    "all " + inShadow + " readings with an orbit are in the"
                            + " Earth's shadow; use a longer window, or check the orbit's frame");
        }
        Refusals.checkCount(used);
        return new Sightlines(
                Arrays.copyOf(times, used),
                Arrays.copyOf(references, 3 * used),
                Arrays.copyOf(anglesDeg, used),
                Arrays.copyOf(sigmasDeg, sigmas == null ? 0 : used),
                inShadow,
                withoutOrbit,
                given == null && orbit == null);
    }

    int size() {
        return times.length;
    }

    Vector3 reference(int index) {
        return Vector3.of(references, 3 * index);
    }

    double angleTo(int index, Vector3 axis) {
        return Angles.betweenDeg(reference(index), axis);
    }

    /** The uncertainty of a reading that is not taken as a bin. */
    double sigmaDeg(int index, AttitudeSettings settings) {
        return sigmasDeg.length == 0 ? settings.ditherDeg() : sigmasDeg[index];
    }

    /** The median step in microseconds. */
    double cadence() {
        return Medians.of(size() - 1, i -> (double) (times[i + 1] - times[i]));
    }

    /** The most by which a reference may be wrong for want of an orbit: parallax, and aberration at 11 km/s. */
    double parallaxDeg(AttitudeSettings settings) {
        return geocentric ? parallaxDeg(settings.maxDistanceKm()) : 0;
    }

    static double parallaxDeg(double distanceKm) {
        return Math.toDegrees(distanceKm / (0.983 * Sun.AU_KM)) + 0.0021;
    }

    /** Whether each reading is a cone of its own, and no bin. */
    boolean areCones(AttitudeSettings settings) {
        return settings.binWidthDeg() == 0 || sigmasDeg.length > 0;
    }

    /** The flags that follow from the geometry alone. */
    Set<AttitudeFlag> flags() {
        Set<AttitudeFlag> flags = EnumSet.noneOf(AttitudeFlag.class);
        if (geocentric) {
            flags.add(AttitudeFlag.NO_POSITION);
        }
        if (withoutOrbit > 0) {
            flags.add(AttitudeFlag.ORBIT_GAPS);
        }
        if (IntStream.range(1, size()).allMatch(i -> angleTo(i, reference(0)) < 1.5)) {
            flags.add(AttitudeFlag.DRIFT_UNTESTABLE);
        }
        return flags;
    }
}
