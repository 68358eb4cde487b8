package org.sonde.numerics.attitude;

import java.io.Serializable;
import java.util.Arrays;
import org.sonde.internal.math.Vectors3;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.series.Series;
import org.sonde.numerics.statistics.RandomStream;
import org.sonde.numerics.time.Utc;

/**
 * Sun-sensor readings of a fixed axis from a Kepler orbit like THEMIS-B's: 1.2 by 31.7 Earth radii, inclined 10 degrees
 * to the ecliptic, with a random node, perigee and phase. The window starts at a random time of 2008, with the Sun 40
 * to 130 degrees in longitude from the axis. Readings go on through shadow, where a fit drops them.
 *
 * @param days the length of the window
 * @param latitudeDeg of the axis, from the ecliptic
 * @param binWidthDeg 0 for readings that are not quantised
 * @param edgeSigmaDeg the standard deviation of the fixed error of each bin edge
 * @param outlierShare the share of readings that are off by 1 to 8 bins, or eighths of a degree if there are none
 * @param driftDegPerDay a steady turn of the axis in a random direction
 */
public record AttitudeSimulator(
        double days,
        double cadenceS,
        double latitudeDeg,
        double binWidthDeg,
        double ditherDeg,
        double edgeSigmaDeg,
        double outlierShare,
        double driftDegPerDay)
        implements Serializable {
    /** Five days of THEMIS's sensor at one reading a minute, without faults. */
    public static final AttitudeSimulator DEFAULT = new AttitudeSimulator(5, 60, 82, 0.125, 0.001, 0, 0, 0);

    private static final long START_OF_2008 = 1_199_145_600 * Utc.SECOND;
    private static final double SEMI_MAJOR_KM = (31.7 + 1.2) / 2 * Orbit.EARTH_RADIUS_KM;
    private static final double ECCENTRICITY = (31.7 - 1.2) / (31.7 + 1.2);

    /** Throws {@link IllegalArgumentException} for a value out of range. */
    public AttitudeSimulator {
        Refusals.require(days > 0 && days <= 3660, "the length must be above 0 and at most 3660 days", days);
        Refusals.require(cadenceS >= 0.001 && cadenceS <= 86_400, "the cadence must be 0.001 to 86400 s", cadenceS);
        Refusals.require(
                days * 86_400 / cadenceS <= 5e7,
                "the number of readings must be at most 5e7",
                days * 86_400 / cadenceS);
        Refusals.require(Math.abs(latitudeDeg) <= 90, "the latitude must be -90 to 90 degrees", latitudeDeg);
        Refusals.require(
                binWidthDeg == 0 || (binWidthDeg >= 0.001 && binWidthDeg <= 90),
                "the bin width must be 0, or 0.001 to 90 degrees",
                binWidthDeg);
        Refusals.require(ditherDeg >= 0 && ditherDeg <= 90, "the dither must be 0 to 90 degrees", ditherDeg);
        Refusals.require(
                edgeSigmaDeg >= 0 && edgeSigmaDeg <= binWidthDeg / 8,
                "the edge error must be 0 to an eighth of the bin width",
                edgeSigmaDeg);
        Refusals.require(outlierShare >= 0 && outlierShare <= 1, "the share of outliers must be 0 to 1", outlierShare);
        Refusals.require(
                driftDegPerDay >= 0 && driftDegPerDay <= 360,
                "the drift must be 0 to 360 degrees a day",
                driftDegPerDay);
    }

    /**
     * Simulated readings and their truth.
     *
     * @param readings with the orbit in J2000, once a minute from the first reading to the last or just past it
     * @param axisJ2000 in the middle of the window
     */
    public record Simulated(SunReadings readings, Vector3 axisJ2000) implements Serializable {}

    public Simulated simulate(RandomStream random) {
        long start = START_OF_2008 + ((long) random.uniform(0, 366 * 1440)) * Utc.MINUTE;
        var ephemeris = new Ephemeris();
        Polar ecliptic = Polar.about(Sun.ECLIPTIC_POLE, ephemeris.apparent(start, Vector3.ZERO, Vector3.ZERO));
        double longitude = Math.copySign(Math.toRadians(random.uniform(40, 130)), random.uniform(-1, 1));
        Vector3 axis = ecliptic.at(Math.toRadians(90 - latitudeDeg), longitude);
        Vector3 drift = Polar.about(axis, axis).outward(random.uniform(0, 2 * Math.PI));
        Vector3 normal = ecliptic.at(Math.toRadians(10), random.uniform(0, 2 * Math.PI));
        Vector3 perigee = Polar.about(normal, normal).outward(random.uniform(0, 2 * Math.PI));
        var kepler = new Kepler(perigee, normal.cross(perigee), random.uniform(0, 2 * Math.PI));
        var edgeErrors = new double[binWidthDeg > 0 ? (int) (180 / binWidthDeg) + 1 : 0];
        Arrays.setAll(edgeErrors, k -> edgeSigmaDeg * random.gaussian());

        long step = Math.round(cadenceS * Utc.SECOND);
        var times = new long[(int) Math.max(1, Math.round(days * Utc.DAY / (double) step))];
        var angles = new double[times.length];
        for (int i = 0; i < times.length; i++) {
            times[i] = start + i * step;
            Motion motion = kepler.at((double) (i * step) / Utc.SECOND);
            Vector3 sun = ephemeris.apparent(times[i], motion.positionKm(), motion.velocityKmPerS());
            double turn = Math.toRadians(driftDegPerDay) * (i - (times.length - 1) / 2.0) * (double) step / Utc.DAY;
            Vector3 now = axis.times(Math.cos(turn)).plus(drift.times(Math.sin(turn)));
            angles[i] = read(Angles.betweenDeg(sun, now), edgeErrors, random);
        }
        var minutes = new long[(int) ((times[times.length - 1] - start + Utc.MINUTE - 1) / Utc.MINUTE) + 1];
        var positions = new double[3 * minutes.length];
        var velocities = new double[3 * minutes.length];
        for (int i = 0; i < minutes.length; i++) {
            minutes[i] = start + i * Utc.MINUTE;
            Motion motion = kepler.at(60.0 * i);
            Vectors3.put(positions, i, motion.positionKm());
            Vectors3.put(velocities, i, motion.velocityKmPerS());
        }
        return new Simulated(
                new SunReadings(
                        new Series(times, angles, 1),
                        new Series(minutes, positions, 3),
                        new Series(minutes, velocities, 3),
                        null,
                        null),
                axis);
    }

    private double read(double trueDeg, double[] edgeErrors, RandomStream random) {
        double angle = Math.abs(Math.IEEEremainder(trueDeg + ditherDeg * random.gaussian(), 360));
        if (binWidthDeg > 0) {
            int below = (int) (angle / binWidthDeg);
            boolean above = angle > (below + 0.5) * binWidthDeg + edgeErrors[below] && (below + 1) * binWidthDeg <= 180;
            angle = (above ? below + 1 : below) * binWidthDeg;
        }
        if (random.uniform(0, 1) < outlierShare) {
            double size = Math.floor(random.uniform(1, 9)) * (binWidthDeg > 0 ? binWidthDeg : 0.125);
            double wrong = angle + Math.copySign(size, random.uniform(-1, 1));
            return wrong >= 0 && wrong <= 180 ? wrong : angle;
        }
        return angle;
    }

    private record Kepler(Vector3 perigee, Vector3 ahead, double firstAnomaly) {
        Motion at(double seconds) {
            double rate = Math.sqrt(Orbit.EARTH_KM3_PER_S2 / SEMI_MAJOR_KM) / SEMI_MAJOR_KM;
            double turns = (firstAnomaly + rate * seconds) / (2 * Math.PI);
            double mean = 2 * Math.PI * (turns - Math.floor(turns));
            // From pi, Newton's method converges for every eccentricity.
            double anomaly = Math.PI;
            double change = 1;
            while (Math.abs(change) > 1e-7) {
                change = (anomaly - ECCENTRICITY * Math.sin(anomaly) - mean) / (1 - ECCENTRICITY * Math.cos(anomaly));
                anomaly -= change;
            }
            double sin = Math.sin(anomaly);
            double cos = Math.cos(anomaly);
            Vector3 major = perigee.times(SEMI_MAJOR_KM);
            Vector3 minor = ahead.times(SEMI_MAJOR_KM * Math.sqrt(1 - ECCENTRICITY * ECCENTRICITY));
            return new Motion(
                    major.times(cos - ECCENTRICITY).plus(minor.times(sin)),
                    minor.times(cos).minus(major.times(sin)).times(rate / (1 - ECCENTRICITY * cos)));
        }
    }
}
