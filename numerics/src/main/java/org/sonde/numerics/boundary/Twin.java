package org.sonde.numerics.boundary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.DoublePredicate;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.sonde.internal.math.Halving;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.series.Series;
import org.sonde.numerics.time.Utc;

/**
 * A made-up pass with a known motion and known profiles, at the size of one of the paper's cases. Its normal is x.
 *
 * <p>A two-step density layer moves as the sum of eight sines. The proxy has noise and a drifting bias, and there are
 * two gaps, in one of which the field goes on.
 */
final class Twin {
    /** Where the density's logarithm is half way, on the axis that the true profiles are written in. */
    static final double CENTRE_KM = -1540.38;

    static final Vector3 NORMAL = new Vector3(1, 0, 0);
    static final double CADENCE_S = 4.3;
    /** Puts the spacecraft at the magnetopause's usual distance, which the normal's sign rule needs. */
    private static final double STANDOFF_KM = 64_000;

    private static final double[] PERIODS_S = {67, 101, 149, 233, 379, 613, 997, 1609};
    private static final double[] AMPLITUDES_KM = {300, 500, 800, 1200, 1500, 2000, 2000, 2000};

    /** A pass's length, its spacecraft and the settings to track it with. */
    record Case(double durationS, double stepS, int profileNodes, double alpha, double lambda, List<Double> offsetsKm) {
        static final Case A = new Case(2700, 5, 60, 0.8, 1e-4, List.of(0.0));
        static final Case B = new Case(10_800, 5, 80, 0.8, 1e-3, List.of(0.0));
        static final Case C = new Case(8400, 20, 60, 0.5, 1e-3, List.of(0.0, 300.0, -3000.0, -400.0));

        BoundarySettings settings() {
            return new BoundarySettings(
                    stepS,
                    profileNodes,
                    500,
                    alpha,
                    lambda,
                    1e-4,
                    BoundarySettings.Proxy.VELOCITY,
                    BoundarySettings.Solver.BANDED,
                    Set.of());
        }
    }

    /** The true motion, and the bias of the proxy. */
    record Motion(double[] phases) {
        static Motion draw(DoubleSupplier uniform) {
            return new Motion(DoubleStream.generate(uniform)
                    .limit(PERIODS_S.length + 1)
                    .map(share -> 2 * Math.PI * share)
                    .toArray());
        }

        double positionKm(double t) {
            double sum = 0;
            for (int j = 0; j < PERIODS_S.length; j++) {
                sum += AMPLITUDES_KM[j] * Math.sin(2 * Math.PI * t / PERIODS_S[j] + phases[j]);
            }
            return sum;
        }

        double velocityKmPerS(double t) {
            double sum = 0;
            for (int j = 0; j < PERIODS_S.length; j++) {
                double omega = 2 * Math.PI / PERIODS_S[j];
                sum += AMPLITUDES_KM[j] * omega * Math.cos(omega * t + phases[j]);
            }
            return sum;
        }

        double proxyKmPerS(double t) {
            return velocityKmPerS(t) + 5 + 5 * Math.sin(2 * Math.PI * t / 3000 + phases[PERIODS_S.length]);
        }
    }

    final Case size;
    final Motion motion;
    final BoundaryPass pass;

    private final SplittableRandom random;

    Twin(Case size, long seed) {
        this.size = size;
        random = new SplittableRandom(seed);
        motion = Motion.draw(random::nextDouble);
        var craft = new ArrayList<BoundaryPass.Spacecraft>();
        for (int k = 0; k < size.offsetsKm().size(); k++) {
            craft.add(spacecraft(k));
        }
        pass = new BoundaryPass(0, Math.round(size.durationS() * 1e6), craft);
    }

    static double step(double z) {
        return (1 + Math.tanh(z)) / 2;
    }

    /** The share of its jump that the density's logarithm has made. */
    static double densityLevel(double u) {
        return 0.6 * step((u + 2500) / 1200) + 0.4 * step(u / 500);
    }

    static double logDensity(double u) {
        return Math.log(0.5) + Math.log(40) * densityLevel(u);
    }

    static double fieldNt(double u) {
        return 50 - 80 * step(u / 400) + 10 * Math.exp(-Math.pow((u + 1200) / 800, 2));
    }

    /** Of a temperature in eV. */
    static double logTemperature(double u) {
        return Math.log(5000) - Math.log(20) * step((u + 1500) / 1200);
    }

    /** The true distance, on the profiles' own axis, at which the density reaches a level. */
    static double distanceOfLevel(double level) {
        return Halving.lastHolding(u -> densityLevel(u) < level, -20_000, 20_000, 36);
    }

    Setup setup() {
        return new Setup(new Observations(pass, size.settings()), NORMAL);
    }

    /** On the true profiles' axis. */
    double distanceKm(int craft, double t) {
        return orbitKm(craft, t) - motion.positionKm(t);
    }

    /** Whether the first spacecraft is where the guides have a slope. */
    boolean inLayer(double t) {
        return distanceKm(0, t) > -4000 && distanceKm(0, t) < 1000;
    }

    /** Where a track should put the boundary. */
    double boundaryKm(Setup setup, double t) {
        return motion.positionKm(t) + CENTRE_KM + STANDOFF_KM - setup.originKm;
    }

    /** The true motion as coefficients, with distances on the true profiles' axis. */
    double[] testPoint(Setup setup) {
        Grid grid = setup.data.grid;
        return IntStream.rangeClosed(0, grid.nodes())
                .mapToDouble(j -> boundaryKm(setup, grid.coefficientTimeS(j)) - CENTRE_KM)
                .toArray();
    }

    /** The standard deviation of a motion's error over the nodes outside gaps whose times pass a test. */
    double errorKm(Setup setup, double[] c, DoublePredicate counts) {
        return Math.sqrt(Numbers.variance(IntStream.range(0, setup.gaps.length)
                .filter(i -> !setup.gaps[i] && counts.test(i * size.stepS()))
                .mapToDouble(i -> (c[i] + c[i + 1]) / 2 - boundaryKm(setup, i * size.stepS()))
                .toArray()));
    }

    private double orbitKm(int craft, double t) {
        return t - size.durationS() / 2 + size.offsetsKm().get(craft) - 1000;
    }

    private BoundaryPass.Spacecraft spacecraft(int k) {
        double length = size.durationS();
        double[] t = IntStream.rangeClosed(0, (int) ((length - k) / CADENCE_S))
                .mapToDouble(i -> k + CADENCE_S * i)
                .toArray();
        DoublePredicate field = time -> time < 0.7 * length || time >= 0.7 * length + 120;
        DoublePredicate plasma = field.and(time -> time < 0.3 * length || time >= 0.3 * length + 240);
        Series logN = noisy(t, time -> logDensity(distanceKm(k, time)), 0.15, plasma);
        Series bz = noisy(t, time -> fieldNt(distanceKm(k, time)), 4, field);
        Series logT = noisy(t, time -> logTemperature(distanceKm(k, time)), 0.15, plasma);
        Series proxy = noisy(t, motion::proxyKmPerS, 15, plasma);
        Series density = Numbers.map(logN, i -> Math.exp(logN.value(i, 0)));
        long[] plasmaTimes =
                IntStream.range(0, proxy.size()).mapToLong(proxy::time).toArray();
        long[] orbitTimes = LongStream.rangeClosed(0, (long) (length / 60) + 1)
                .map(i -> i * Utc.MINUTE)
                .toArray();
        return new BoundaryPass.Spacecraft(
                "twin" + (k + 1),
                List.of(
                        new BoundaryPass.Variable("density", density, BoundaryPass.Scale.LOG, 1, 1, 0.5, 20),
                        new BoundaryPass.Variable("bz", bz, BoundaryPass.Scale.LINEAR, 1, 1, 50, -30),
                        BoundaryPass.Variable.follower(
                                "temperature",
                                Numbers.map(logT, i -> Math.exp(logT.value(i, 0))),
                                BoundaryPass.Scale.LOG)),
                density,
                k % 2 == 0 ? Numbers.vectors(plasmaTimes, i -> NORMAL.times(proxy.value(i, 0))) : Series.empty(3),
                Series.empty(3),
                Numbers.vectors(orbitTimes, i -> NORMAL.times(STANDOFF_KM + orbitKm(k, 60.0 * i))));
    }

    /** Noise is drawn for the deleted samples too, so that the gaps do not change the rest. */
    private Series noisy(double[] t, DoubleUnaryOperator truth, double sigma, DoublePredicate kept) {
        var values = new double[t.length];
        for (int i = 0; i < t.length; i++) {
            double radius = Math.sqrt(-2 * Math.log(1 - random.nextDouble()));
            values[i] = truth.applyAsDouble(t[i]) + sigma * radius * Math.cos(2 * Math.PI * random.nextDouble());
        }
        long[] times =
                Arrays.stream(t).mapToLong(time -> Math.round(time * 1e6)).toArray();
        return new Series(times, values, 1).filter(i -> kept.test(t[i]));
    }
}
