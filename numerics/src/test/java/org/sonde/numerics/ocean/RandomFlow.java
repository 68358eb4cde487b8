package org.sonde.numerics.ocean;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.sonde.internal.ocean.grid.Displacement;
import org.sonde.internal.ocean.grid.Place;
import org.sonde.internal.ocean.grid.Plane;
import org.sonde.numerics.statistics.RandomStream;
import org.sonde.numerics.time.Utc;

/**
 * Travelling Fourier modes of 1 to 100 km on a plane, 30% divergent. It is not the process that path kriging assumes.
 */
final class RandomFlow {
    static final long WINDOW = 6 * Utc.HOUR;
    static final double FIX_ERROR_M = 10;

    private static final int MODES = 300;
    private static final double STEP_S = 600;

    final Plane plane;
    /** Each has the wave vector, the frequency, the phase and the velocity. */
    private final List<double[]> modes = new ArrayList<>();

    private final RandomStream random;

    RandomFlow(long seed, double lonDeg, double latDeg) {
        this(seed, lonDeg, latDeg, Utc.DAY);
    }

    /**
     * The longest modes change in about {@code memory}, and the shortest in a twentieth of it, as Kolmogorov's would.
     */
    RandomFlow(long seed, double lonDeg, double latDeg, long memory) {
        plane = Plane.at(Place.ofDegrees(lonDeg, latDeg));
        random = new RandomStream(seed, "flow", 0);
        for (int i = 0; i < MODES; i++) {
            double lengthM = 1e3 * Math.pow(100, random.uniform(0, 1));
            double k = 2 * Math.PI / lengthM;
            double angle = random.uniform(0, 2 * Math.PI);
            double along = angle + (i % 10 < 3 ? 0 : Math.PI / 2);
            double speed = 0.007 * Math.cbrt(lengthM / 1e5);
            modes.add(new double[] {
                k * Math.cos(angle),
                k * Math.sin(angle),
                random.gaussian() / ((double) memory / Utc.SECOND * Math.pow(lengthM / 1e5, 2.0 / 3)),
                random.uniform(0, 2 * Math.PI),
                speed * Math.cos(along),
                speed * Math.sin(along)
            });
        }
    }

    /** Where the water goes in some time. */
    Displacement carry(Displacement from, double fromS, double forS) {
        Displacement at = from;
        for (double timeS = fromS; timeS < fromS + forS; timeS += STEP_S) {
            at = step(at, step(at, at, timeS, STEP_S / 2), timeS + STEP_S / 2, STEP_S);
        }
        return at;
    }

    /** Divergence, vorticity and the two strains, smoothed by a Gaussian and averaged over some time. */
    double[] gradients(Displacement at, double fromS, double forS, double overM) {
        var rates = new double[4];
        for (double[] m : modes) {
            double slope = Math.exp(-(m[0] * m[0] + m[1] * m[1]) * overM * overM / 2)
                    * (Math.cos(phase(m, at, fromS + forS)) - Math.cos(phase(m, at, fromS)))
                    / (m[2] * forS);
            rates[0] += slope * (m[4] * m[0] + m[5] * m[1]);
            rates[1] += slope * (m[5] * m[0] - m[4] * m[1]);
            rates[2] += slope * (m[4] * m[0] - m[5] * m[1]);
            rates[3] += slope * (m[5] * m[0] + m[4] * m[1]);
        }
        return rates;
    }

    /** Hourly fixes of floats that start within 5 km of the centre and slip a little; then their true places. */
    List<List<FloatTrack>> floats(int count, int windows) {
        var observed = new ArrayList<FloatTrack>();
        var truth = new ArrayList<FloatTrack>();
        for (int k = 0; k < count; k++) {
            var path = new ArrayList<>(List.of(new Displacement(random.uniform(-5e3, 5e3), random.uniform(-5e3, 5e3))));
            for (int hour = 0; hour < 6 * windows; hour++) {
                path.add(carry(path.get(hour), 3600.0 * hour, 3600).plus(8 * random.gaussian(), 8 * random.gaussian()));
            }
            truth.add(Clusters.track(
                    "f" + k, Utc.HOUR, path.stream().map(plane::place).toList()));
            observed.add(Clusters.track(
                    "f" + k,
                    Utc.HOUR,
                    IntStream.range(0, path.size())
                            .mapToObj(i -> plane.place(
                                    path.get(i).plus(FIX_ERROR_M * random.gaussian(), FIX_ERROR_M * random.gaussian())))
                            .toList()));
        }
        return List.of(observed, truth);
    }

    private Displacement step(Displacement from, Displacement at, double timeS, double forS) {
        double east = 0.01;
        double north = 0;
        for (double[] m : modes) {
            double wave = Math.cos(phase(m, at, timeS));
            east += m[4] * wave;
            north += m[5] * wave;
        }
        return from.plus(forS * east, forS * north);
    }

    private static double phase(double[] mode, Displacement at, double timeS) {
        return mode[0] * at.eastM() + mode[1] * at.northM() + mode[2] * timeS + mode[3];
    }
}
