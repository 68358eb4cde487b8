package org.sonde.numerics.kalman;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.sonde.internal.math.Dense;
import org.sonde.numerics.statistics.RandomStream;

/** A model's matrices and a series simulated from them. */
record Trial(double[][] a, double[][] c, double[][] q, double[][] r, double[] x0, double[][] p0, double[][] y) {
    /** What makes a random problem hard. */
    enum Kind {
        PLAIN,
        TINY_R,
        DIFFUSE_PRIOR,
        LATE_FIRST_VALUE,
        COLLINEAR_SENSORS,
        MIXED_UNITS,
        SINGULAR_Q_AND_P0,
        SINGULAR_A,
        CONTRACTING,
        EXACT_SENSORS
    }

    static Trial random(Kind kind, long seed) {
        var random = new RandomStream(seed, kind.name(), 0);
        int states = (int) random.uniform(2, 6);
        int sensors = (int) random.uniform(kind == Kind.COLLINEAR_SENSORS ? 2 : 1, 5);
        double[][] a = Matrices.add(gaussian(random, states, states, 0.25), 0.8, Dense.identity(states));
        double[][] c = gaussian(random, sensors, states, 1);
        int anyRank = (int) random.uniform(0, states + 1);
        double[][] q = covariance(random, states, kind == Kind.PLAIN ? states + 2 : anyRank, 0);
        double[][] r = covariance(random, sensors, sensors + 3, 0);
        double[][] p0 = covariance(random, states, states + 3, 0);
        int bits = (int) random.uniform(0, 64);
        switch (kind) {
            case PLAIN, MIXED_UNITS -> {}
            case TINY_R -> r = covariance(random, sensors, sensors + 3, -bits);
            case DIFFUSE_PRIOR, LATE_FIRST_VALUE -> p0 = covariance(random, states, states + 3, bits);
            case COLLINEAR_SENSORS -> {
                c[1] = Matrices.plusRows(c[0], new double[] {Math.scalb(1.0, -bits / 2)}, new double[][] {c[1]});
                r = covariance(random, sensors, sensors + 3, -bits);
            }
            case SINGULAR_Q_AND_P0 -> {
                q = covariance(random, states, anyRank / 2, 0);
                p0 = covariance(random, states, (int) random.uniform(0, states), bits / 2);
            }
            case SINGULAR_A -> a[0] = a[1].clone();
            case CONTRACTING -> {
                a = gaussian(random, states, states, 0.4);
                q = new double[states][states];
            }
            case EXACT_SENSORS -> r = covariance(random, sensors, (int) random.uniform(0, sensors), 0);
        }
        double[] x0 = gaussian(random, 1, states, 1)[0];
        if (kind == Kind.MIXED_UNITS) {
            for (int i = 0; i < states; i++) {
                changeUnit(i, Math.scalb(1.0, (int) random.uniform(-40, 40)), new Trial(a, c, q, r, x0, p0, r));
            }
        }
        Trial trial = new Trial(a, c, q, r, x0, p0, new double[10][]).simulate(random, 0.15);
        for (int k = 0; k < 3 && kind == Kind.LATE_FIRST_VALUE; k++) {
            Arrays.fill(trial.y[k], Double.NaN);
        }
        return trial;
    }

    LinearModel model() {
        return new LinearModel(Dynamics.dense(a), c, q, r, x0, p0);
    }

    Trial simulate(RandomStream random, double gapShare) {
        var simulator = new ModelSimulator(model(), random);
        for (int k = 0; k < y.length; k++) {
            y[k] = Arrays.stream(simulator.step())
                    .map(value -> random.uniform(0, 1) < gapShare ? Double.NaN : value)
                    .toArray();
        }
        return this;
    }

    static double[][] gaussian(RandomStream random, int rows, int columns, double deviation) {
        double[][] matrix = new double[rows][columns];
        for (double[] row : matrix) {
            Arrays.setAll(row, j -> deviation * random.gaussian());
        }
        return matrix;
    }

    static double[][] diagonal(int size, double value) {
        return Matrices.add(new double[size][size], value, Dense.identity(size));
    }

    /** From a factor of whole numbers and a power of two, so that a singular one is exactly singular. */
    private static double[][] covariance(RandomStream random, int size, int rank, int exponent) {
        double[][] factor = gaussian(random, rank, size, 16);
        for (double[] row : factor) {
            Arrays.setAll(row, j -> Math.rint(row[j]));
        }
        return Matrices.add(new double[size][size], Math.scalb(1.0, exponent - 10), Matrices.gram(factor, size));
    }

    private static void changeUnit(int state, double unit, Trial trial) {
        trial.x0[state] *= unit;
        for (double[][] matrix : List.of(trial.a, trial.q, trial.p0)) {
            Matrices.scale(matrix[state], unit);
        }
        Stream.of(trial.a, trial.c).flatMap(Arrays::stream).forEach(row -> row[state] /= unit);
        Stream.of(trial.q, trial.p0).flatMap(Arrays::stream).forEach(row -> row[state] *= unit);
    }
}
