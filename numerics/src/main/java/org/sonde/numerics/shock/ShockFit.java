package org.sonde.numerics.shock;

import java.io.Serializable;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import org.sonde.internal.math.Tilt;
import org.sonde.numerics.UnfittableException;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.statistics.Estimate;

/**
 * The state nearest the data that obeys the jump conditions, with its errors (Lepping and Argentiero 1970, NASA
 * X-692-70-276). Immutable.
 *
 * <p>Errors are 95% half-widths: the data's errors carried linearly through the fit, with a Student tail.
 */
public final class ShockFit implements Serializable {
    private static final long serialVersionUID = 1L;

    /** A third of a standard deviation from the minimum. */
    private static final double SAME_CHI2 = 0.1;

    private final ShockSummary summary;
    private final Measured measured;
    private final ShockState state;
    private final double chi2;
    /** 8 by 11: how each parameter moves when a measurement moves by its error. */
    private final DMatrixRMaj gain;

    private final ErrorCone cone;
    private final EnumSet<ShockFlag> flags = EnumSet.noneOf(ShockFlag.class);
    private final LevenbergMarquardt.@Nullable Minimum rival;

    ShockFit(
            ShockSummary summary,
            Measured measured,
            LevenbergMarquardt.Minimum minimum,
            LevenbergMarquardt.@Nullable Minimum rival) {
        this.summary = summary;
        this.measured = measured;
        this.state = minimum.state();
        this.chi2 = minimum.chi2();
        this.gain = gain(JumpJacobian.weighted(state, measured.sigmas));
        this.cone = ErrorCone.of(tilt().times(measured.inflation(chi2)), measured.freedom());
        this.rival = rival;
        flagIf(rival != null, ShockFlag.AMBIGUOUS);
        flagIf(chi2 > MultiStart.HIGH_CHI2, ShockFlag.HIGH_CHI2);
        flagIf(state.isAtFastLimit(), ShockFlag.AT_FAST_LIMIT);
        flagIf(!minimum.converged(), ShockFlag.NOT_CONVERGED);
        flagIf(cone.halfAngleDeg() > 90, ShockFlag.UNCONSTRAINED);
        flagIf(measured.floored(), ShockFlag.ZERO_SPREAD);
    }

    private ShockFit(ShockFit fit, ShockSummary moved) {
        summary = moved;
        measured = fit.measured;
        state = fit.state;
        chi2 = fit.chi2;
        gain = fit.gain;
        cone = fit.cone;
        flags.addAll(fit.flags);
        rival = fit.rival;
    }

    /**
     * Fits by Levenberg-Marquardt from 11 starts, in variables that are not singular for any fast shock.
     *
     * @throws UnfittableException {@code bad_summary}, {@code too_few_samples}, {@code no_jump} or
     *     {@code no_fast_solution}
     */
    public static ShockFit of(ShockSummary summary, Noise noise) {
        var measured = new Measured(summary, noise);
        List<LevenbergMarquardt.Minimum> minima = MultiStart.fastMinima(measured.values, measured.sigmas);
        if (minima.isEmpty()) {
            throw new UnfittableException(
                    "no_fast_solution",
                    "no fast shock fits these data; the jump may be a slow shock or a discontinuity; check its time");
        }
        return new ShockFit(summary, measured, minima.get(0), MultiStart.rival(minima));
    }

    /**
     * Fits in the paper's own variables, by its undamped Gauss-Newton. This often fails or stops short, so the result
     * is compared with the default search and flagged if it is worse. Errors are those of the default fit; the paper's
     * own cones come from a {@link ConeSampler}.
     *
     * @throws UnfittableException as {@link #of} does, or {@code solver_failed}
     */
    public static ShockFit byPaper(ShockSummary summary, Noise noise) {
        var measured = new Measured(summary, noise);
        LevenbergMarquardt.Minimum minimum = new PaperSolver(measured).minimum();
        List<LevenbergMarquardt.Minimum> minima = MultiStart.fastMinima(measured.values, measured.sigmas);
        LevenbergMarquardt.Minimum rival = MultiStart.rival(minima);
        // The paper's solver may have found the second of the two.
        if (rival != null && angleDeg(rival, minimum) < angleDeg(minima.get(0), minimum)) {
            rival = minima.get(0);
        }
        var fit = new ShockFit(summary, measured, minimum, rival);
        fit.flagIf(!minima.isEmpty() && minimum.chi2() > minima.get(0).chi2() + SAME_CHI2, ShockFlag.MISSED_MINIMUM);
        return fit;
    }

    public ShockSummary summary() {
        return summary;
    }

    public ShockState state() {
        return state;
    }

    /** With 3 degrees of freedom. */
    public double chi2() {
        return chi2;
    }

    public ErrorCone cone() {
        return cone;
    }

    /** This fit with a velocity added to the wind's, such as the {@link Aberration}. Only its speed changes. */
    public ShockFit plusVelocity(Vector3 kmPerS) {
        return new ShockFit(
                this,
                new ShockSummary(
                        summary.upstream().plusVelocity(kmPerS),
                        summary.downstream().plusVelocity(kmPerS)));
    }

    /** The other solution of an {@link ShockFlag#AMBIGUOUS} fit. */
    public Optional<ShockFit> rival() {
        return Optional.ofNullable(rival).flatMap(other -> unlessDegenerate(summary, measured, other));
    }

    /** The paper's quality index, near 1 for almost any fit; NaN unless the noise model is IID. */
    public double quality() {
        return measured.quality(chi2);
    }

    /**
     * The reasons to doubt this fit. Without a proton temperature, {@link ShockFlag#SUBFAST} uses the electrons' alone
     * and so is raised only where it is certain.
     */
    public Set<ShockFlag> flags(double electronTemperatureK) {
        Side.Scalars protons = summary.upstream().temperatureK();
        EnumSet<ShockFlag> all = EnumSet.copyOf(flags);
        if (machFast(state, electronTemperatureK + (protons == null ? 0 : protons.mean())) < 1) {
            all.add(ShockFlag.SUBFAST);
        }
        if (isAbove4(measuredCompression()) || (state.compression() > 4 && isAbove4(compression()))) {
            all.add(ShockFlag.COMPRESSION_ABOVE_4);
        }
        return all;
    }

    public Estimate thetaBnDeg() {
        return estimate(ShockState::thetaBnDeg);
    }

    /** Along the normal, in the spacecraft's frame; negative when the flow carries the shock backwards. */
    public Estimate speedKmPerS() {
        Vector3 flow = summary.upstream().velocityKmPerS().mean();
        return estimate(s -> s.inflowKmPerS() + flow.dot(s.normal()), state.normal(), 0);
    }

    /** The fitted N2 / N1, which can stray far from the measured one. */
    public Estimate compression() {
        return estimate(ShockState::compression);
    }

    public Estimate measuredCompression() {
        double relative = Math.hypot(
                measured.sigmas[Measured.N1] / measured.values[Measured.N1],
                measured.sigmas[Measured.N2] / measured.values[Measured.N2]);
        return new Estimate(
                summary.compression(), summary.compression() * relative * Tilt.halfWidth95(measured.freedom()));
    }

    public Estimate machAlfven() {
        return estimate(ShockState::machAlfven);
    }

    public Estimate pressureJumpNpa() {
        return estimate(ShockState::pressureJumpNpa);
    }

    /** Inflow over the fast-mode speed along the normal; empty without an upstream proton temperature. */
    public Optional<Estimate> machFast(double electronTemperatureK) {
        return thermal(electronTemperatureK, ShockFit::machFast);
    }

    /** Inflow over the fast-mode speed across the field, as the Helsinki catalogue defines it. */
    public Optional<Estimate> machMagnetosonic(double electronTemperatureK) {
        return thermal(
                electronTemperatureK, (s, t) -> s.inflowKmPerS() / Math.hypot(s.alfvenSpeed(), Plasma.soundSpeed(t)));
    }

    /** Upstream pressure of protons and electrons over that of the field. */
    public Optional<Estimate> beta(double electronTemperatureK) {
        return thermal(electronTemperatureK, (s, t) -> 2 * Plasma.GAS_CONSTANT * t / Math.pow(s.alfvenSpeed(), 2));
    }

    /** The electron temperature that the Helsinki catalogue assumes at a distance from the Sun. */
    public static double typicalElectronTemperatureK(double distanceAu) {
        return 146277 * Math.pow(distanceAu, -0.6642);
    }

    Measured measured() {
        return measured;
    }

    /** The normal's scatter for the errors as given, before any inflation. */
    Tilt tilt() {
        var rows = CommonOps_DDRM.extract(gain, 0, 2, 0, Measured.SIZE);
        DMatrixRMaj covariance = CommonOps_DDRM.multTransB(rows, rows, null);
        return Tilt.of(state.normal(), covariance.get(0, 0), covariance.get(0, 1), covariance.get(1, 1));
    }

    /** 6 by 11: a square root of the covariance of the fitted B1 and B2. */
    DMatrixRMaj fieldScatter() {
        var ones = new double[Measured.SIZE];
        Arrays.fill(ones, 1);
        DMatrixRMaj jacobian = JumpJacobian.weighted(state, ones);
        return CommonOps_DDRM.mult(CommonOps_DDRM.extract(jacobian, 0, 6, 0, JumpJacobian.PARAMETERS), gain, null);
    }

    /**
     * A function of the state and, by {@code byUpstreamVelocity}, of the measured V1. V1 is also part of W, so its two
     * effects are added before they are squared.
     */
    Estimate estimate(ToDoubleFunction<ShockState> function, Vector3 byUpstreamVelocity, double otherVariance) {
        var effects = new double[Measured.SIZE];
        var step = new double[JumpJacobian.PARAMETERS];
        double value = function.applyAsDouble(state);
        double small = 1e-7;
        for (int p = 0; p < step.length; p++) {
            step[p] = small;
            double slope = (function.applyAsDouble(state.moved(step)) - value) / small;
            step[p] = 0;
            for (int i = 0; i < effects.length; i++) {
                effects[i] += slope * gain.get(p, i);
            }
        }
        double variance = otherVariance;
        for (double effect : effects) {
            variance += effect * effect;
        }
        for (int axis = 0; axis < 3; axis++) {
            double direct = byUpstreamVelocity.get(axis);
            double throughJump = effects[Measured.W + axis] / measured.sigmas[Measured.W + axis];
            variance += direct * (direct - 2 * throughJump) * measured.upstreamVelocityVariances[axis];
        }
        double widening = measured.inflation(chi2) * Tilt.halfWidth95(measured.freedom());
        return new Estimate(value, widening * Math.sqrt(Math.max(0, variance)));
    }

    private Estimate estimate(ToDoubleFunction<ShockState> function) {
        return estimate(function, Vector3.ZERO, 0);
    }

    private Optional<Estimate> thermal(double electronTemperatureK, BiFunction<ShockState, Double, Double> function) {
        Side.Scalars protons = summary.upstream().temperatureK();
        if (protons == null) {
            return Optional.empty();
        }
        double total = protons.mean() + electronTemperatureK;
        double sigma = protons.spread() / (measured.noise.model() == Noise.Model.IID ? Math.sqrt(protons.count()) : 1);
        double effect = sigma * (function.apply(state, total + 1) - function.apply(state, total));
        return Optional.of(estimate(s -> function.apply(s, total), Vector3.ZERO, effect * effect));
    }

    private static Optional<ShockFit> unlessDegenerate(
            ShockSummary summary, Measured measured, LevenbergMarquardt.Minimum minimum) {
        try {
            return Optional.of(new ShockFit(summary, measured, minimum, null));
        } catch (UnfittableException e) {
            return Optional.empty();
        }
    }

    private static double angleDeg(LevenbergMarquardt.Minimum one, LevenbergMarquardt.Minimum other) {
        return one.state().normal().angleDeg(other.state().normal());
    }

    private static boolean isAbove4(Estimate compression) {
        return compression.value() - compression.error95() > 4;
    }

    private static double machFast(ShockState state, double temperatureK) {
        double cos = state.upstreamFieldNt().unit().dot(state.normal());
        return state.inflowKmPerS() / Plasma.fastSpeed(state.alfvenSpeed(), Plasma.soundSpeed(temperatureK), cos);
    }

    /** The least-squares inverse, by QR: forming J'J would square the condition of a poorly constrained fit. */
    private static DMatrixRMaj gain(DMatrixRMaj jacobian) {
        var gain = new DMatrixRMaj(JumpJacobian.PARAMETERS, Measured.SIZE);
        if (!CommonOps_DDRM.solve(jacobian, CommonOps_DDRM.identity(Measured.SIZE), gain)
                || !Double.isFinite(CommonOps_DDRM.elementSumAbs(gain))) {
            throw new UnfittableException(
                    "no_fast_solution", "the best fit is degenerate: these data do not determine a shock");
        }
        return gain;
    }

    private void flagIf(boolean condition, ShockFlag flag) {
        if (condition) {
            flags.add(flag);
        }
    }
}
