package org.sonde.numerics.shock;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.sonde.internal.math.Tilt;
import org.sonde.internal.math.Vectors3;
import org.sonde.numerics.UnfittableException;
import org.sonde.numerics.geometry.Vector3;
import org.sonde.numerics.statistics.RandomStream;

/** Draws normals around a fit, for Monte Carlo error cones. Immutable. */
public final class ConeSampler implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final int PILOT_DRAWS = 256;

    private final Mode mode;
    private final Measured measured;
    private final double[] centre;
    private final Vector3 normal;
    /** A square root of the covariance of B1 and B2. */
    private final DMatrixRMaj fieldScatter;

    private final double inflation;
    private final Tilt shape;

    /** How a normal is drawn. */
    public enum Mode {
        /** From the fit's tilt covariance, with the Student tail of its cone, which the draws then reproduce. */
        COVARIANCE,
        /** By adding noise of that same law to the fitted state and fitting again, so that nothing is linearised. */
        REFIT,
        /** The paper's: B1 and B2 from their fitted covariance, Gaussian, through magnetic coplanarity. */
        PAPER,
        /** The paper's comparison: the same from the measured means and their own errors, with no fit. */
        MEAN_VALUE
    }

    /**
     * Prepares to draw.
     *
     * @throws UnfittableException {@code no_coplanarity} in the paper's two modes, if B1 and B2 are parallel
     */
    public ConeSampler(ShockFit fit, Mode mode) {
        this(
                fit,
                mode,
                mode == Mode.MEAN_VALUE ? fit.measured().values : fit.state().observables());
    }

    /** Around other observables than the fit's own, as the paper's simulation does around its truth. */
    ConeSampler(ShockFit fit, Mode mode, double[] centre) {
        this.mode = mode;
        this.centre = centre.clone();
        measured = fit.measured();
        inflation = measured.inflation(fit.chi2());
        fieldScatter =
                mode == Mode.MEAN_VALUE ? CommonOps_DDRM.diag(Arrays.copyOf(measured.sigmas, 6)) : fit.fieldScatter();
        if (mode == Mode.COVARIANCE || mode == Mode.REFIT) {
            normal = fit.state().normal();
            shape = fit.tilt().times(inflation);
        } else {
            if (ClosedForm.MC
                    .normal(
                            Vector3.of(centre, Measured.B1),
                            Vector3.of(centre, Measured.B2),
                            Vector3.of(centre, Measured.W))
                    .isEmpty()) {
                throw new UnfittableException(
                        "no_coplanarity",
                        "B1 and B2 are parallel, so the paper's cones do not exist; draw from the covariance");
            }
            normal = coplanar(centre);
            shape = pilotShape();
        }
    }

    /** Draws {@code count} normals. */
    public ConeDraws draw(long count, RandomStream random) {
        var draws = new ConeDraws(shape);
        Vector3 minorAxis = normal.cross(shape.majorAxis());
        double freedom = measured.freedom();
        for (long i = 0; i < count; i++) {
            if (mode == Mode.COVARIANCE) {
                double scale = random.studentScale(freedom);
                draws.add(scale * shape.majorDeg() * random.gaussian(), scale * shape.minorDeg() * random.gaussian());
                continue;
            }
            Vector3 tilt = Vectors3.tiltDeg(normal, mode == Mode.REFIT ? refitted(random) : fromFields(random));
            if (tilt.isFinite()) {
                draws.add(tilt.dot(shape.majorAxis()), tilt.dot(minorAxis));
            } else {
                draws.addFailure();
            }
        }
        return draws;
    }

    private Vector3 refitted(RandomStream random) {
        double scale = inflation * random.studentScale(measured.freedom());
        var values = new double[Measured.SIZE];
        Arrays.setAll(values, i -> centre[i] + scale * measured.sigmas[i] * random.gaussian());
        List<LevenbergMarquardt.Minimum> minima =
                values[Measured.N1] > 0 ? MultiStart.fastMinima(values, measured.sigmas) : List.of();
        return minima.isEmpty() ? Vector3.ZERO : minima.get(0).state().normal();
    }

    private Vector3 fromFields(RandomStream random) {
        double[] fields = Arrays.copyOf(centre, 6);
        for (int column = 0; column < fieldScatter.numCols; column++) {
            double deviate = random.gaussian();
            for (int row = 0; row < 6; row++) {
                fields[row] += fieldScatter.unsafe_get(row, column) * deviate;
            }
        }
        return coplanar(fields);
    }

    /** The paper's normal from B1 and B2, which may point downstream. */
    static Vector3 coplanar(double[] fields) {
        Vector3 b1 = Vector3.of(fields, Measured.B1);
        Vector3 b2 = Vector3.of(fields, Measured.B2);
        return b2.minus(b1).cross(b1.cross(b2)).unit();
    }

    /** From a few draws of a fixed stream, since coplanarity is too far from linear for a covariance to tell. */
    private Tilt pilotShape() {
        var random = new RandomStream(0, "pilot", 0);
        var tilts = new ArrayList<Vector3>();
        for (int i = 0; i < PILOT_DRAWS; i++) {
            tilts.add(Vectors3.tiltDeg(normal, fromFields(random)).times(Math.toRadians(1) / Math.sqrt(PILOT_DRAWS)));
        }
        return Tilt.of(normal, tilts);
    }
}
