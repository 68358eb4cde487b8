package org.sonde.numerics.attitude;

import org.jastronomy.jsofa.JSOFA;
import org.sonde.internal.math.Vectors3;
import org.sonde.numerics.frames.Frame;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.series.Series;
import org.sonde.numerics.time.Utc;

/** The direction to the Sun in J2000, and what follows from it. */
public final class Sun {
    static final double AU_KM = 149_597_870.7;
    static final Vector3 ECLIPTIC_POLE = fromEcliptic(new Vector3(0, 0, 1));

    private Sun() {}

    /**
     * The apparent direction from a spacecraft to the Sun, with parallax and aberration.
     *
     * @param positionKm geocentric, in J2000
     */
    public static Vector3 directionJ2000(long time, Vector3 positionKm, Vector3 velocityKmPerS) {
        return new Ephemeris().apparent(time, positionKm, velocityKmPerS);
    }

    /**
     * Turns the axes of positions, velocities or directions to J2000: from GEI_TOD to 1e-6 degree, and from GSE or GSM
     * to about 0.01 degree, which is ample for an orbit but not for reference vectors.
     *
     * @throws IllegalArgumentException for RTN, or a series that is not of vectors
     */
    public static Series toJ2000(Series vectors, Frame frame) {
        Refusals.require(vectors.width() == 3, "the width of a series of vectors must be 3", vectors.width());
        if (!frame.isEarthCentred()) {
            throw new IllegalArgumentException("RTN is not centred on the Earth; give J2000, GEI_TOD, GSE or GSM");
        }
        if (frame == Frame.J2000) {
            return vectors;
        }
        var times = new long[vectors.size()];
        var values = new double[3 * times.length];
        var ofDate = new OfDate();
        for (int i = 0; i < times.length; i++) {
            long time = vectors.time(i);
            times[i] = time;
            Vector3 vector = vectors.vector(i);
            Vectors3.put(
                    values,
                    i,
                    frame == Frame.GEI_TOD ? ofDate.toJ2000(time, vector) : fromGse(time, frame.toGse(time, vector)));
        }
        return new Series(times, values, 3);
    }

    /**
     * The wait until the Sun angle of a fixed axis has crossed some number of different bin edges; infinite if over a
     * year. It is for the Earth's centre, and leaves out the spacecraft's parallax.
     *
     * @param binCentreDeg any reading that the sensor can give
     */
    static double daysToTransitions(int count, Vector3 axisJ2000, long from, double binWidthDeg, double binCentreDeg) {
        var ephemeris = new Ephemeris();
        return Wait.days(count, days -> {
            Vector3 sun = ephemeris.apparent(from + Math.round(days * Utc.DAY), Vector3.ZERO, Vector3.ZERO);
            return (Angles.betweenDeg(sun, axisJ2000) - binCentreDeg) / binWidthDeg;
        });
    }

    /** Turns a vector from J2000 to the true equator and equinox of a time. */
    public static Vector3 toTrueOfDate(long time, Vector3 j2000) {
        return Vectors3.rotated(precessionNutation(time), j2000);
    }

    /** The reverse. */
    public static Vector3 fromTrueOfDate(long time, Vector3 ofDate) {
        return Vectors3.rotatedBack(precessionNutation(time), ofDate);
    }

    private static double[][] precessionNutation(long time) {
        return JSOFA.jauPnm06a(JSOFA.DJ00, Ephemeris.ttDays(time));
    }

    static Vector3 fromEcliptic(Vector3 v) {
        double obliquity = Math.toRadians(23.4392794);
        double sin = Math.sin(obliquity);
        double cos = Math.cos(obliquity);
        return new Vector3(v.x(), cos * v.y() - sin * v.z(), sin * v.y() + cos * v.z());
    }

    private static Vector3 fromGse(long time, Vector3 gse) {
        Vector3 x = Frame.J2000.toGse(time, new Vector3(1, 0, 0));
        Vector3 y = Frame.J2000.toGse(time, new Vector3(0, 1, 0));
        return new Vector3(x.dot(gse), y.dot(gse), x.cross(y).dot(gse));
    }

    /** Precession and nutation, interpolated between nodes because the series has over a thousand terms. */
    private static final class OfDate {
        private static final long STEP = 6 * Utc.HOUR;

        private long node = Long.MIN_VALUE;
        private double[][] before = {};
        private double[][] after = {};

        Vector3 toJ2000(long time, Vector3 vector) {
            long wanted = Math.floorDiv(time, STEP);
            if (wanted != node) {
                before = wanted == node + 1 ? after : precessionNutation(wanted * STEP);
                after = precessionNutation((wanted + 1) * STEP);
                node = wanted;
            }
            double share = (double) (time - node * STEP) / STEP;
            return Vectors3.rotatedBack(before, vector)
                    .times(1 - share)
                    .plus(Vectors3.rotatedBack(after, vector).times(share));
        }
    }
}
