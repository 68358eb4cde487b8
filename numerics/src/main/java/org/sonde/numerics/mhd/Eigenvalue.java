package org.sonde.numerics.mhd;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.sonde.internal.math.Dense;

/** A complex eigenvalue. */
public record Eigenvalue(double real, double imaginary) implements Serializable {
    /** Its distance from 0. */
    public double modulus() {
        return Math.hypot(real, imaginary);
    }

    /** Empty if the iteration does not converge. */
    static List<Eigenvalue> of(DMatrixRMaj matrix) {
        var decomposition = DecompositionFactory_DDRM.eig(matrix.numRows, false, false);
        if (!decomposition.decompose(matrix.copy())) {
            return List.of();
        }
        return IntStream.range(0, matrix.numRows)
                .mapToObj(decomposition::getEigenvalue)
                .map(value -> new Eigenvalue(value.real, value.imaginary))
                .toList();
    }

    /** Of (I - K C) A. They cluster about 1, so the iteration works on the difference from the identity. */
    static List<Eigenvalue> ofErrorDynamics(double[][] step, double[][] sensors, double[][] gain) {
        double[][] change = Dense.copy(step);
        Dense.addProduct(change, -1, gain, Dense.multiply(sensors, step));
        for (int i = 0; i < change.length; i++) {
            change[i][i] -= 1;
        }
        return of(new DMatrixRMaj(change)).stream()
                .map(value -> new Eigenvalue(1 + value.real, value.imaginary))
                .toList();
    }
}
