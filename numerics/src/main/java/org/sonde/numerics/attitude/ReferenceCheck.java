package org.sonde.numerics.attitude;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.sonde.internal.math.Quantiles;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.series.Series;

/** How reference vectors that are given as the Sun in J2000 stand to Sonde's own Sun. */
public enum ReferenceCheck {
    AGREES((time, vector) -> vector),
    /** They agree if taken as true of date. */
    OF_DATE(Sun::fromTrueOfDate),
    /** They agree if they were in J2000 already, and so were turned once too often. */
    TURNED_TWICE(Sun::toTrueOfDate),
    ECLIPTIC((time, vector) -> Sun.fromEcliptic(vector)),
    REVERSED((time, vector) -> vector.times(-1)),
    /** No slip explains them. They may rightly be another direction, such as the field's. */
    OTHER((time, vector) -> vector);

    private static final double TOLERANCE_DEG = 0.02;
    private static final int MOST_COMPARED = 50;

    @SuppressWarnings("ImmutableEnumChecker")
    private final BiFunction<Long, Vector3, Vector3> cure;

    ReferenceCheck(BiFunction<Long, Vector3, Vector3> cure) {
        this.cure = cure;
    }

    /** By the median difference, allowing for any parallax if there is no orbit. Without references they agree. */
    public static ReferenceCheck of(SunReadings readings, AttitudeSettings settings) {
        Series given = readings.referencesJ2000();
        if (given == null) {
            return AGREES;
        }
        Series positions = readings.positionKm();
        Orbit orbit =
                positions == null ? null : new Orbit(new Trajectory(positions, readings.velocityKmPerS(), List.of()));
        int stride = 1 + given.size() / MOST_COMPARED;
        int[] compared =
                IntStream.iterate(0, i -> i < given.size(), i -> i + stride).toArray();
        var ephemeris = new Ephemeris();
        Vector3[] suns = Arrays.stream(compared)
                .mapToObj(i -> {
                    Motion motion = orbit == null ? Motion.AT_EARTH : orbit.at(given.time(i));
                    motion = motion == null ? Motion.AT_EARTH : motion;
                    return ephemeris.apparent(given.time(i), motion.positionKm(), motion.velocityKmPerS());
                })
                .toArray(Vector3[]::new);
        double limitDeg = TOLERANCE_DEG + (orbit == null ? Sightlines.parallaxDeg(settings.maxDistanceKm()) : 0);
        return Arrays.stream(values())
                .filter(check -> limitDeg
                        >= Quantiles.median(IntStream.range(0, suns.length)
                                .mapToDouble(k -> suns[k].angleDeg(
                                        check.cure.apply(given.time(compared[k]), given.vector(compared[k]))))
                                .toArray()))
                .findFirst()
                .orElse(OTHER);
    }
}
