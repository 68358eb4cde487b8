package org.sonde.numerics.shock;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sonde.numerics.UnfittableException;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.statistics.Estimate;
import org.sonde.numerics.statistics.RandomStream;

/**
 * The probability of a shock's normal, speed and strength, given its summary. Unlike {@link ShockFit} it knows that the
 * velocity's errors follow the field's, uses the energy equation, and averages over rival solutions. The method is in
 * docs/shock-posterior.md. It is immutable, and holds some thousands of draws: keep its {@link #results}.
 */
public final class ShockPosterior {
    /** Below this many effective draws, a 95% quantile rests on a handful. */
    static final double FEWEST_EFFECTIVE = 100;

    private static final int DRAWS = 4096;
    private static final int MORE_DRAWS = 32_768;
    /** Stands for ripples of the front and whatever else the model lacks; fitted to shocks that ACE and Wind saw. */
    private static final double CONE_FLOOR_DEG = 14.5;

    private static final double SLOWEST_WIND_KM_PER_S = 200;

    private final ShockDraws draws;
    private final Map<Prior, double[]> weights;
    private final List<Result> results;
    private final Vector3 flowKmPerS;
    private final long seed;

    /** What is assumed of the normal's direction before the data are seen. */
    public enum Prior {
        /** Nothing. */
        NONE,
        /** That it is like those of other shocks at 1 au. Do not study the distribution of normals with it. */
        POPULATION
    }

    /** Who made the measurements. */
    public enum Observer {
        /** At 1 au, with instruments like those of Wind, ACE and DSCOVR. */
        AT_ONE_AU,
        /** Its plasma data are noisier. */
        STEREO,
        /** Away from 1 au or at a bow shock, where the method has not been tested. */
        ELSEWHERE
    }

    /**
     * What is known of a shock beside its summary.
     *
     * @param noise only its instrument terms are used
     * @param type null to tell it from the speeds
     * @param north of the ecliptic, in the summary's frame: (0, 0, 1) in GSE and RTN; null if the frame is unknown
     */
    public record Setting(
            Noise noise,
            double electronTemperatureK,
            @Nullable ShockType type,
            @Nullable Vector3 north,
            Observer observer)
            implements Serializable {}

    /**
     * The posterior under one prior. Each scalar is a median, and describes the wind at the ramp. Those that need a
     * proton temperature are NaN without one.
     *
     * @param normal the mean, pointing upstream
     * @param coreDeg holds 95% of the draws, but covers only 83 to 88% of shocks; quote {@code cone95Deg}
     * @param speedKmPerS along the normal, signed, in the frame of the measured velocity
     * @param effectiveDraws how many draws of equal weight these are worth
     */
    public record Result(
            Prior prior,
            Vector3 normal,
            double cone95Deg,
            double coreDeg,
            Estimate thetaBnDeg,
            Estimate speedKmPerS,
            Estimate compression,
            Estimate machAlfven,
            Estimate machFast,
            Estimate machMagnetosonic,
            Estimate beta,
            double effectiveDraws,
            Set<ShockFlag> flags)
            implements Serializable {}

    private ShockPosterior(ShockSummary summary, Setting setting, long seed) {
        this.seed = seed;
        flowKmPerS = summary.upstream().velocityKmPerS().mean();
        boolean stereo = setting.observer() == Observer.STEREO;
        WindErrors.Pair errors = WindErrors.of(summary, setting.noise(), stereo);
        var random = new RandomStream(seed, "posterior", 0);
        var sampler = new ImportanceSampler(
                summary,
                new PosteriorDensity(
                        summary, errors, plusOdds(summary, setting.north()), setting.electronTemperatureK(), stereo),
                random);
        boolean calibrated = setting.observer() != Observer.ELSEWHERE && !isBowShock(summary);
        Vector3 axis = calibrated ? usualNormal(summary, setting) : null;
        ShockDraws drawn = sampler.draw(DRAWS);
        Map<Prior, double[]> weighed = weights(drawn, axis);
        if (!weighed.values().stream().allMatch(each -> ShockDraws.effectiveCount(each) >= FEWEST_EFFECTIVE)) {
            drawn = sampler.draw(MORE_DRAWS);
            weighed = weights(drawn, axis);
        }
        if (Arrays.stream(drawn.lnWeights()).noneMatch(Double::isFinite)) {
            throw new UnfittableException("no_fast_solution", "no fast shock comes near these data; check the time");
        }
        draws = drawn;
        weights = weighed;
        var scalars = new RampScalars(draws, errors.upstream(), setting.electronTemperatureK(), random);
        results = weights.entrySet().stream()
                .map(entry -> result(entry.getKey(), draws, entry.getValue(), scalars, calibrated))
                .toList();
    }

    /**
     * Samples the posterior. It exists even for a jump that is no shock, so look at the fit's chi2 and flags too.
     *
     * @param seed the same one gives the same result
     * @throws UnfittableException {@code bad_summary}; {@code no_jump} if the velocity does not change at all;
     *     {@code no_fast_solution} if no draw is a fast shock
     */
    public static ShockPosterior of(ShockSummary summary, Setting setting, long seed) {
        return new ShockPosterior(summary, setting, seed);
    }

    /**
     * That with no prior, and then that with the population's. The second is left out away from 1 au, at a bow shock,
     * in an unknown frame, and in wind slower than 200 km/s.
     */
    public List<Result> results() {
        return results;
    }

    /** So many normals of equal weight, under no prior. They scatter as {@code coreDeg} does, less than the cone. */
    public List<Vector3> normals(int count) {
        double[] plain = requireNonNull(weights.get(Prior.NONE));
        var normals = new ArrayList<Vector3>();
        double passed = 0;
        for (int draw = 0; draw < plain.length; draw++) {
            passed += plain[draw];
            while (normals.size() + 0.5 < passed * count) {
                normals.add(draws.normal(draw));
            }
        }
        return List.copyOf(normals);
    }

    /**
     * The front as it travels on, under the last of the priors.
     *
     * @param aberrationKmPerS turns a measured velocity into one in the frame of the positions; see {@link Aberration}
     */
    public RippledFront front(Vector3 aberrationKmPerS) {
        double[] last = weights.get(results.get(results.size() - 1).prior());
        return new RippledFront(draws, requireNonNull(last), flowKmPerS.plus(aberrationKmPerS), seed);
    }

    /** Waves mostly travel away from the Sun, so the field's polarity along the Parker spiral favours one sign. */
    static double plusOdds(ShockSummary summary, @Nullable Vector3 north) {
        Vector3 flow = summary.upstream().velocityKmPerS().mean();
        if (north == null || !isOrdinaryWind(flow, north)) {
            return 0.5;
        }
        Vector3 spiral = flow.unit().plus(flow.unit().cross(north).times(400 / flow.norm()));
        Vector3 field = summary.upstream()
                .fieldNt()
                .mean()
                .unit()
                .plus(summary.downstream().fieldNt().mean().unit());
        return field.norm() < 1e-9 ? 0.5 : 1 / (1 + Math.exp(3.5 * field.unit().dot(spiral.unit())));
    }

    private static boolean isOrdinaryWind(Vector3 flow, Vector3 north) {
        return flow.norm() >= SLOWEST_WIND_KM_PER_S && flow.unit().cross(north).norm() > 1e-9;
    }

    /** A reverse shock may seem to stand too, but 99 in 100 of those change the velocity by less than a quarter. */
    private static boolean isBowShock(ShockSummary summary) {
        return summary.standsInTheFlow()
                && summary.velocityJumpKmPerS().norm()
                        > 0.3 * summary.upstream().velocityKmPerS().mean().norm();
    }

    /** The mean normal of the shocks of this type; null where that is not known. */
    private static @Nullable Vector3 usualNormal(ShockSummary summary, Setting setting) {
        Vector3 flow = summary.upstream().velocityKmPerS().mean();
        Vector3 north = setting.north();
        if (north == null || !isOrdinaryWind(flow, north)) {
            return null;
        }
        boolean forward = setting.type() == null
                ? summary.downstream().velocityKmPerS().mean().norm() > flow.norm()
                : setting.type() == ShockType.FORWARD;
        double tilt = Math.toRadians(forward ? 7.5 : 21);
        return flow.unit()
                .times(Math.cos(tilt))
                .plus(north.cross(flow).unit().times(Math.sin(tilt)))
                .times(forward ? 1 : -1);
    }

    private static Map<Prior, double[]> weights(ShockDraws draws, @Nullable Vector3 usualNormal) {
        var weights = new EnumMap<Prior, double[]>(Prior.class);
        double[] plain = draws.weights(1);
        weights.put(Prior.NONE, plain);
        if (usualNormal != null) {
            var tilted = new double[plain.length];
            for (int i = 0; i < tilted.length; i++) {
                double fisher =
                        8 / (2 * Math.PI) * Math.exp(8 * (draws.normal(i).dot(usualNormal) - 1));
                tilted[i] = plain[i] * (0.99 * fisher + 0.01 / (4 * Math.PI));
            }
            weights.put(Prior.POPULATION, ShockDraws.scaled(tilted));
        }
        return weights;
    }

    private static Result result(
            Prior prior, ShockDraws draws, double[] weights, RampScalars scalars, boolean calibrated) {
        Vector3 normal = ShockDraws.meanDirection(draws.normals(), weights);
        double core = ShockDraws.cone95Deg(draws.normals(), weights, normal);
        double cone = Math.min(180, Math.hypot(core, CONE_FLOOR_DEG));
        double effective = ShockDraws.effectiveCount(weights);
        EnumSet<ShockFlag> flags = calibrated ? EnumSet.noneOf(ShockFlag.class) : EnumSet.of(ShockFlag.UNCALIBRATED);
        if (effective < FEWEST_EFFECTIVE) {
            flags.add(ShockFlag.FEW_DRAWS);
        }
        if (cone > 90) {
            flags.add(ShockFlag.UNCONSTRAINED);
        }
        return new Result(
                prior,
                normal,
                cone,
                core,
                scalars.thetaBnDeg(weights),
                RampScalars.estimate(scalars.speeds, weights),
                RampScalars.estimate(draws.compressions(), weights),
                RampScalars.estimate(scalars.alfvenMachs, weights),
                RampScalars.estimate(scalars.fastMachs, weights),
                RampScalars.estimate(scalars.magnetosonicMachs, weights),
                RampScalars.estimate(scalars.betas, weights),
                effective,
                Collections.unmodifiableSet(flags));
    }
}
