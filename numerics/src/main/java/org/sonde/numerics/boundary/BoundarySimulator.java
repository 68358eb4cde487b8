package org.sonde.numerics.boundary;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.series.Series;
import org.sonde.numerics.statistics.RandomStream;
import org.sonde.numerics.time.Utc;

/**
 * Makes outbound passes through a planar dayside magnetopause whose motion and structure are known.
 *
 * <p>The layer has two steps in density, from 0.5 to 20 per cm^3, and moves as a sum of sines with periods of 1 to 27
 * minutes. The field turns within the boundary's plane and the magnetosheath flows along it. Samples come every 4.3 s
 * with white noise, and the velocity along the normal has a drifting bias of 0 to 10 km/s. The spacecraft move outward
 * at 1 km/s, so however long the pass, the crossings fall within about two hours of its middle.
 *
 * @param spacecraft how many, from 1 to 4
 */
public record BoundarySimulator(double spanMinutes, int spacecraft) implements Serializable {
    private static final double[] OFFSETS_KM = {0, 300, -3000, -400};
    private static final double SHEATH_FLOW_KM_PER_S = 200;
    private static final double KELVIN_PER_EV = 11_604.518;

    public BoundarySimulator {
        check(spanMinutes, spacecraft);
    }

    static void check(double spanMinutes, int spacecraft) {
        if (!(spanMinutes >= 10 && spanMinutes * Utc.MINUTE <= BoundaryPass.LONGEST)) {
            throw new IllegalArgumentException("a pass must last from 10 to 1800 minutes, not " + spanMinutes);
        }
        if (spacecraft < 1 || spacecraft > OFFSETS_KM.length) {
            throw new IllegalArgumentException("there can be 1 to 4 spacecraft, not " + spacecraft);
        }
    }

    /** What one spacecraft measured, in GSE. */
    public record Measurements(
            Series densityPerCm3, Series temperatureK, Series fieldNt, Series velocityKmPerS, Series positionKm)
            implements Serializable {}

    /**
     * A pass with its truth, in the terms of a {@link BoundaryTrack} whose first guide is the density's logarithm.
     *
     * @param positionKm the boundary's, every second, counted from the spacecraft's mean position
     */
    public record Simulation(
            long from, long to, List<Measurements> spacecraft, Vector3 normalGse, Series positionKm, double thicknessKm)
            implements Serializable {
        public Simulation {
            spacecraft = List.copyOf(spacecraft);
        }
    }

    /** A pass that starts at a time, in microseconds since 1970 UTC. */
    public Simulation simulate(long from, RandomStream random) {
        Twin.Motion motion = Twin.Motion.draw(() -> random.uniform(0, 1));
        Site site = Site.draw(random);
        var measured = new ArrayList<Measurements>();
        for (int k = 0; k < spacecraft; k++) {
            measured.add(observe(from, k, site, motion, random));
        }
        double spanS = 60 * spanMinutes;
        double originKm = IntStream.range(0, spacecraft)
                .mapToDouble(k -> orbitKm(k, spanS / 2))
                .average()
                .orElseThrow();
        long[] seconds = LongStream.rangeClosed(0, (long) spanS).toArray();
        return new Simulation(
                from,
                from + Math.round(spanS * 1e6),
                measured,
                site.normal(),
                new Series(
                        Arrays.stream(seconds).map(s -> from + s * Utc.SECOND).toArray(),
                        Arrays.stream(seconds)
                                .mapToDouble(s -> motion.positionKm((double) s) + Twin.CENTRE_KM - originKm)
                                .toArray(),
                        1),
                Twin.distanceOfLevel(0.8) - Twin.distanceOfLevel(0.2));
    }

    private double orbitKm(int craft, double t) {
        return t - 30 * spanMinutes + OFFSETS_KM[craft] - 1000;
    }

    private Measurements observe(long from, int k, Site site, Twin.Motion motion, RandomStream random) {
        double[] t = IntStream.rangeClosed(0, (int) ((60 * spanMinutes - k) / Twin.CADENCE_S))
                .mapToDouble(i -> k + Twin.CADENCE_S * i)
                .toArray();
        long[] times =
                Arrays.stream(t).mapToLong(s -> from + Math.round(s * 1e6)).toArray();
        double[] u =
                Arrays.stream(t).map(s -> orbitKm(k, s) - motion.positionKm(s)).toArray();
        var clock = new Series(times, u, 1);
        Series density = Numbers.map(clock, i -> Math.exp(Twin.logDensity(u[i]) + 0.15 * random.gaussian()));
        Series temperature =
                Numbers.map(clock, i -> KELVIN_PER_EV * Math.exp(Twin.logTemperature(u[i]) + 0.15 * random.gaussian()));
        // The sideways field peaks in the current sheet, so the field's tip draws the arc that minimum variance needs.
        Series field = Numbers.vectors(
                times,
                i -> site.north()
                        .times(Twin.fieldNt(u[i]))
                        .plus(site.across().times(10 * Twin.step(u[i] / 400) + 35 / Math.cosh(u[i] / 600)))
                        .plus(Site.noise(2, random)));
        Series velocity = Numbers.vectors(
                times,
                i -> site.normal()
                        .times(motion.proxyKmPerS(t[i]))
                        .plus(site.flow().times(SHEATH_FLOW_KM_PER_S * Twin.densityLevel(u[i])))
                        .plus(Site.noise(15, random)));
        Vector3 place = site.placeKm().plus(site.across().times(200.0 * k));
        Series position = Numbers.vectors(times, i -> place.plus(site.normal().times(orbitKm(k, t[i]))));
        return new Measurements(density, temperature, field, velocity, position);
    }
}
