package org.sonde.numerics.shock;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.sonde.numerics.geometry.Vector3;

/** Analytic derivatives of a state's 11 observables by the 8 parameters of {@link ShockState#moved}. */
final class JumpJacobian {
    static final int PARAMETERS = 8;

    private JumpJacobian() {}

    /**
     * Fills one column of 11 for each parameter. With s = 1 - 1/r, q = s / (1 - k), c = C Bn / (N1 u) and Bt the part
     * of B2 across the normal, the model reads B1 = B2 - q Bt and W = u s n - c q Bt.
     */
    static void fill(ShockState state, double[][] columns) {
        Vector3 n = state.normal();
        Vector3 b2 = state.downstreamFieldNt();
        double n1 = state.upstreamDensityPerCm3();
        double r = state.compression();
        double u = state.inflowKmPerS();
        double bn = b2.dot(n);
        Vector3 bt = b2.minus(n.times(bn));
        double cByBn = Plasma.C / (n1 * u);
        double c = cByBn * bn;
        double k = c * bn / u;
        double s = 1 - 1 / r;
        double q = s / (1 - k);
        double qByK = q / (1 - k);
        double qByBn = qByK * 2 * c / u;
        double cqByBn = cByBn * q + c * qByBn;

        Vector3 first = n.perpendicular();
        for (int tilt = 0; tilt < 2; tilt++) {
            Vector3 e = tilt == 0 ? first : n.cross(first);
            double dBn = b2.dot(e);
            combine(columns[tilt], Measured.B1, -qByBn * dBn, bt, q * dBn, n, q * bn, e);
            combine(columns[tilt], Measured.W, -cqByBn * dBn, bt, c * q * dBn, n, u * s + c * q * bn, e);
        }
        for (int axis = 0; axis < 3; axis++) {
            double[] column = columns[2 + axis];
            double dBn = n.get(axis);
            combine(column, Measured.B1, -qByBn * dBn, bt, q * dBn, n, 0, n);
            combine(column, Measured.W, -cqByBn * dBn, bt, c * q * dBn, n, 0, n);
            column[Measured.B1 + axis] += 1 - q;
            column[Measured.W + axis] -= c * q;
            column[Measured.B2 + axis] = 1;
        }
        combine(columns[5], Measured.B1, qByK * k, bt, 0, n, 0, n);
        combine(columns[5], Measured.W, c * (q + qByK * k), bt, 0, n, 0, n);
        columns[5][Measured.N1] = n1;
        columns[5][Measured.N2] = r * n1;

        double qByLnR = 1 / (r * (1 - k));
        combine(columns[6], Measured.B1, -qByLnR, bt, 0, n, 0, n);
        combine(columns[6], Measured.W, -c * qByLnR, bt, u / r, n, 0, n);
        columns[6][Measured.N2] = r * n1;

        combine(columns[7], Measured.B1, 2 * qByK * k, bt, 0, n, 0, n);
        combine(columns[7], Measured.W, c * (q + 2 * qByK * k), bt, u * s, n, 0, n);
    }

    /** Makes ln u follow the other parameters as it does at the fast limit, where u^2 = r C Bn^2 / N1. */
    static void tieInflow(ShockState state, double[][] columns) {
        Vector3 n = state.normal();
        Vector3 first = n.perpendicular();
        Vector3 b2 = state.downstreamFieldNt();
        double bn = b2.dot(n);
        double[] slopes = {
            b2.dot(first) / bn, b2.dot(n.cross(first)) / bn, n.x() / bn, n.y() / bn, n.z() / bn, -0.5, 0.5
        };
        for (int p = 0; p < slopes.length; p++) {
            for (int i = 0; i < Measured.SIZE; i++) {
                columns[p][i] += slopes[p] * columns[7][i];
            }
        }
        Arrays.fill(columns[7], 0);
    }

    /** The Jacobian as an 11 by 8 matrix, each row divided by its error. */
    static DMatrixRMaj weighted(ShockState state, double[] sigmas) {
        var columns = new double[PARAMETERS][Measured.SIZE];
        fill(state, columns);
        DMatrixRMaj jacobian = CommonOps_DDRM.transpose(new DMatrixRMaj(columns), null);
        CommonOps_DDRM.divideRows(sigmas, jacobian);
        return jacobian;
    }

    private static void combine(
            double[] column, int offset, double a, Vector3 first, double b, Vector3 second, double c, Vector3 third) {
        column[offset] = a * first.x() + b * second.x() + c * third.x();
        column[offset + 1] = a * first.y() + b * second.y() + c * third.y();
        column[offset + 2] = a * first.z() + b * second.z() + c * third.z();
    }
}
