package org.sonde.numerics.kalman;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.sonde.internal.math.Dense;
import org.sonde.numerics.statistics.RandomStream;

/**
 * Finds the part of the state that no sensor ever sees.
 *
 * <p>The rank of [C; CA; CA²; …] is useless for this, since the powers of A soon all look alike. Two stable tests take
 * its place. Either may miss a hidden direction, so both are run: an orthonormal basis grown from C's rows stops short
 * (the staircase form), and a hidden mode keeps its eigenvalue whatever is fed back from the sensors.
 */
public final class Observability {
    /** Past this many states the eigenvalues would cost more than most runs of the filter. */
    private static final int MAX_STATES_FOR_EIGENVALUES = 500;

    private static final double NEW_DIRECTION = 1e-11;
    private static final double SAME_EIGENVALUE = 1e-12;

    private Observability() {}

    /**
     * The number of independent directions of the state that were found hidden; 0 does not prove that there is none.
     *
     * @param measurements as for {@link FilterHistory}; a sensor without any value does not count
     */
    public static int hiddenStates(LinearModel model, double[][] measurements) {
        int[] read = IntStream.range(0, model.sensors())
                .filter(j -> Arrays.stream(measurements).anyMatch(row -> !Double.isNaN(row[j])))
                .toArray();
        double[][] a = Dense.copy(model.dynamics().rows());
        double[][] c = Matrices.stack(Dense.copy(Matrices.rows(model.base.c(), read)), changedStates(model));
        int hidden = hidden(a, c);
        if (hidden == 0) {
            return 0;
        }
        // A coupling may look negligible only because of the units, so it must also do so in standard deviations.
        double[] units = new double[model.states()];
        Arrays.setAll(
                units, i -> Math.sqrt(model.p0.matrix()[i][i] + model.base.q().matrix()[i][i]));
        Arrays.setAll(units, i -> units[i] > 0 ? units[i] : 1);
        if (Arrays.stream(units).distinct().count() == 1) {
            return hidden;
        }
        for (double[] row : Matrices.stack(a, c)) {
            Arrays.setAll(row, j -> row[j] * units[j]);
        }
        for (int i = 0; i < a.length; i++) {
            Matrices.scale(a[i], 1 / units[i]);
        }
        return Math.min(hidden, hidden(a, c));
    }

    /** A sensor on each state whose column of A or C ever changes. What is hidden from those is so at every step. */
    private static double[][] changedStates(LinearModel model) {
        return model.changes.all.stream()
                .filter(change -> change.matrix() == Change.Matrix.A || change.matrix() == Change.Matrix.C)
                .mapToInt(Change::column)
                .distinct()
                .mapToObj(column -> {
                    double[] row = new double[model.states()];
                    row[column - 1] = 1;
                    return row;
                })
                .toArray(double[][]::new);
    }

    private static int hidden(double[][] given, double[][] c) {
        int states = given.length;
        List<double[]> basis = new ArrayList<>();
        for (double[] row : c) {
            extend(basis, row.clone(), Math.sqrt(Dense.dot(row, row)));
        }
        int sensors = basis.size();
        double[][] a = Dense.copy(given);
        double largest = Math.max(Matrices.largest(a), Double.MIN_NORMAL);
        for (double[] row : a) {
            Matrices.scale(row, 1 / largest);
        }
        for (int next = 0; next < basis.size() && basis.size() < states; next++) {
            extend(basis, Matrices.plusRows(new double[states], basis.get(next), a), 1);
        }
        int hidden = states - basis.size();
        return sensors == 0 || sensors == states || states > MAX_STATES_FOR_EIGENVALUES
                ? hidden
                : Math.max(hidden, unmoved(a, basis.subList(0, sensors).toArray(double[][]::new)));
    }

    /** Gram–Schmidt, twice over, which keeps the basis orthogonal to rounding. */
    private static void extend(List<double[]> basis, double[] row, double scale) {
        for (int pass = 0; pass < 2; pass++) {
            for (double[] known : basis) {
                Matrices.add(row, -Dense.dot(known, row), known);
            }
        }
        double length = Math.sqrt(Dense.dot(row, row));
        if (length > NEW_DIRECTION * scale) {
            Matrices.scale(row, 1 / length);
            basis.add(row);
        }
    }

    /** The number of eigenvalues that A shares with A + K·C for a random K. */
    private static int unmoved(double[][] a, double[][] c) {
        var random = new RandomStream(0, "observability", 0);
        double[][] gain = new double[a.length][c.length];
        for (double[] row : gain) {
            Arrays.setAll(row, j -> random.gaussian());
        }
        // Feedback as strong as the differences among the eigenvalues moves them all; a stronger one moves only a few.
        double[][] centred = Dense.copy(a);
        Matrices.add(centred, -Matrices.sum(Matrices.diagonal(a)) / a.length, Dense.identity(a.length));
        double strength = Math.sqrt(Matrices.sum(Matrices.columnSquares(centred, a.length))) / a.length;
        if (strength < Math.sqrt(SAME_EIGENVALUE)) {
            return 0;
        }
        List<Complex_F64> open = eigenvalues(centred);
        Dense.addProduct(centred, strength, gain, c);
        List<Complex_F64> closed = eigenvalues(centred);
        int shared = 0;
        for (Complex_F64 value : open) {
            for (int i = 0; i < closed.size(); i++) {
                if (StrictMath.hypot(value.real - closed.get(i).real, value.imaginary - closed.get(i).imaginary)
                        < SAME_EIGENVALUE) {
                    closed.remove(i);
                    shared++;
                    break;
                }
            }
        }
        return shared;
    }

    /** None if the iteration fails, which leaves the staircase to decide. */
    private static List<Complex_F64> eigenvalues(double[][] a) {
        var eigen = DecompositionFactory_DDRM.eig(a.length, false, false);
        int count = eigen.decompose(new DMatrixRMaj(a)) ? eigen.getNumberOfEigenvalues() : 0;
        return IntStream.range(0, count)
                .mapToObj(eigen::getEigenvalue)
                .collect(Collectors.toCollection(ArrayList::new));
    }
}
