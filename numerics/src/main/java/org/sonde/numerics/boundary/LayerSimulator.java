package org.sonde.numerics.boundary;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.sonde.internal.math.Halving;
import org.sonde.internal.math.Vectors3;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.series.Series;
import org.sonde.numerics.statistics.RandomStream;
import org.sonde.numerics.time.Utc;

/**
 * Makes passes that are harder than a {@link BoundarySimulator}'s: thinner layers, a broad spectrum of motion, noise
 * that is correlated in time, and the faults of each {@link LayerKind}. The density goes from 0.4 to 20 per cm^3. The
 * spacecraft move outward at 1.5 km/s, at the corners of a tetrahedron with edges of 2,000 km.
 *
 * @param spacecraft how many, from 1 to 4
 */
public record LayerSimulator(LayerKind kind, double spanMinutes, int spacecraft) implements Serializable {
    private static final int SINES = 40;
    private static final double DRIFT_KM_PER_S = 1.5;
    private static final double EDGE_KM = 2000;
    private static final List<Vector3> CORNERS =
            List.of(new Vector3(1, 1, 1), new Vector3(1, -1, -1), new Vector3(-1, 1, -1), new Vector3(-1, -1, 1));

    public LayerSimulator {
        BoundarySimulator.check(spanMinutes, spacecraft);
    }

    /** A sum of sines. */
    private record Motion(double[] omegas, double[] speeds, double[] phases) {
        static Motion draw(double rmsKmPerS, RandomStream random) {
            double[] periods = DoubleStream.generate(() -> Math.exp(random.uniform(Math.log(40), Math.log(1500))))
                    .limit(SINES)
                    .toArray();
            double[] powers = Arrays.stream(periods)
                    .map(p -> 1 / (1 + Math.pow(80 / p, 2) + Math.pow(p / 500, 2)))
                    .toArray();
            double total = Arrays.stream(powers).sum();
            return new Motion(
                    Arrays.stream(periods).map(p -> 2 * Math.PI / p).toArray(),
                    Arrays.stream(powers)
                            .map(power -> rmsKmPerS * Math.sqrt(2 * power / total))
                            .toArray(),
                    DoubleStream.generate(() -> random.uniform(0, 2 * Math.PI))
                            .limit(SINES)
                            .toArray());
        }

        double positionKm(double t) {
            double sum = 0;
            for (int j = 0; j < SINES; j++) {
                sum += speeds[j] / omegas[j] * Math.sin(omegas[j] * t + phases[j]);
            }
            return sum;
        }

        double velocityKmPerS(double t) {
            double sum = 0;
            for (int j = 0; j < SINES; j++) {
                sum += speeds[j] * Math.cos(omegas[j] * t + phases[j]);
            }
            return sum;
        }
    }

    /** A pass that starts at a time, in microseconds since 1970 UTC. */
    public BoundarySimulator.Simulation simulate(long from, RandomStream random) {
        Motion motion = Motion.draw(kind == LayerKind.THICK4000 ? 45 : 30, random);
        Site site = Site.draw(random);
        Vector3 axis = Site.noise(1, random).unit();
        Vector3 second = Site.noise(1, random).across(axis).unit();
        List<Vector3> corners = CORNERS.stream()
                .limit(spacecraft)
                .map(corner -> axis.times(corner.x())
                        .plus(second.times(corner.y()))
                        .plus(axis.cross(second).times(corner.z()))
                        .times(EDGE_KM / Math.sqrt(8)))
                .toList();
        Vector3 middle = Vectors3.mean(corners);
        double centreKm = distanceOfLevel(0.5);
        long[] seconds = LongStream.rangeClosed(0, (long) spanS()).toArray();
        return new BoundarySimulator.Simulation(
                from,
                from + Math.round(spanS() * 1e6),
                corners.stream()
                        .map(corner -> observe(from, corner.minus(middle), site, motion, random))
                        .toList(),
                site.normal(),
                new Series(
                        Arrays.stream(seconds).map(s -> from + s * Utc.SECOND).toArray(),
                        Arrays.stream(seconds)
                                .mapToDouble(s -> motion.positionKm((double) s) + centreKm)
                                .toArray(),
                        1),
                distanceOfLevel(0.8) - distanceOfLevel(0.2));
    }

    private double spanS() {
        return 60 * spanMinutes;
    }

    private double widthKm() {
        return kind.stepKm / Math.log(4);
    }

    private double level(double u) {
        return kind == LayerKind.LLBL
                ? 0.55 * Twin.step((u + 2200) / 900) + 0.45 * Twin.step(u / 350)
                : Twin.step(u / widthKm());
    }

    private double distanceOfLevel(double level) {
        return Halving.lastHolding(u -> level(u) < level, -20_000, 20_000, 40);
    }

    private double[] sampleTimesS() {
        double cadenceS = kind == LayerKind.SLOW12 ? 12 : 4.5;
        return DoubleStream.iterate(
                        0,
                        t -> t <= spanS(),
                        t -> t + (kind == LayerKind.BURST && Math.abs(t / spanS() - 0.5) < 0.025 ? 0.15 : cadenceS))
                .toArray();
    }

    private BoundarySimulator.Measurements observe(
            long from, Vector3 offsetKm, Site site, Motion motion, RandomStream random) {
        double[] t = sampleTimesS();
        long[] times =
                Arrays.stream(t).mapToLong(s -> from + Math.round(s * 1e6)).toArray();
        boolean rough = kind == LayerKind.ROUGH || kind == LayerKind.ROUGH800;
        double loudness = kind == LayerKind.QUIET800 ? 0.1 : 1;
        Series position = Numbers.vectors(
                times,
                i -> site.placeKm().plus(offsetKm).plus(site.normal().times(DRIFT_KM_PER_S * (t[i] - spanS() / 2))));
        double[] ripples = slowNoise(t, rough ? 0.5 * kind.stepKm : 0, 20, random);
        double[] u = IntStream.range(0, t.length)
                .mapToDouble(i -> site.normal().dot(position.vector(i).minus(site.placeKm()))
                        - motion.positionKm(t[i])
                        + ripples[i])
                .toArray();
        double[] slowDensity = slowNoise(t, 0.12, 40, random);
        Series density = Numbers.map(
                position,
                i -> Math.exp(logDensity(t[i], level(u[i])) + loudness * (slowDensity[i] + 0.05 * random.gaussian())));
        Series temperature =
                Numbers.map(position, i -> 5e7 * Math.exp(-2.7 * level(u[i]) + 0.1 * loudness * random.gaussian()));
        double sheetKm = kind == LayerKind.LLBL ? 350 : widthKm() / 2;
        Series field = Numbers.vectors(
                times,
                i -> site.north()
                        .times(50 - 80 * Twin.step(u[i] / sheetKm))
                        .plus(site.across().times(30 / Math.cosh(u[i] / sheetKm)))
                        .plus(Site.noise(2 * loudness, random)));
        double[][] slow = IntStream.range(0, 3)
                .mapToObj(axis -> slowNoise(t, rough ? 22 : 12, 30, random))
                .toArray(double[][]::new);
        Series velocity = Numbers.vectors(
                times,
                i -> site.normal()
                        .times(motion.velocityKmPerS(t[i]))
                        .plus(sheathFlow(site).times(level(u[i] - 0.3 * widthKm())))
                        .plus(kind == LayerKind.OFFSET ? new Vector3(10, -5, 20) : Vector3.ZERO)
                        .plus(Site.noise(8 * (2 - level(u[i])), random)
                                .plus(new Vector3(slow[0][i], slow[1][i], slow[2][i]))
                                .times(loudness)));
        return new BoundarySimulator.Measurements(density, temperature, field, velocity, position);
    }

    private double logDensity(double t, double level) {
        double inner = kind == LayerKind.COLD && Math.abs(t / spanS() - 0.5) < 1.0 / 6 ? 4 : 0.4;
        double outer = kind == LayerKind.RAMP ? 20 * Math.pow(2.5, t / spanS()) : 20;
        return Math.log(inner) + level * Math.log(outer / inner);
    }

    private Vector3 sheathFlow(Site site) {
        return switch (kind) {
            case FLANK -> site.flow().times(350);
            case SUBSOLAR -> site.flow().times(35);
            case INFLOW -> site.flow().times(100).minus(site.normal().times(25));
            default -> site.flow().times(180);
        };
    }

    /** First-order autoregressive. */
    private static double[] slowNoise(double[] t, double sigma, double memoryS, RandomStream random) {
        var noise = new double[t.length];
        noise[0] = sigma * random.gaussian();
        for (int i = 1; i < t.length; i++) {
            double kept = Math.exp((t[i - 1] - t[i]) / memoryS);
            noise[i] = kept * noise[i - 1] + sigma * Math.sqrt(1 - kept * kept) * random.gaussian();
        }
        return noise;
    }
}
