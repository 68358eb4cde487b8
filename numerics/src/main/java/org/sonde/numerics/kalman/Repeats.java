package org.sonde.numerics.kalman;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.sonde.internal.math.Dense;

/**
 * The exact sensors that only repeat what a forecast and the exact sensors before them already fix, as one on a
 * conserved quantity does.
 *
 * <p>The variance of such a reading is a sum that cancels, so it is judged against its terms and the digits that the
 * model is trusted to. Noisy sensors take no part: however sharp, they make no other sensor a repeat.
 */
final class Repeats {
    /** A combination of states counts as cancelled if it keeps less than this share of the variance of its terms. */
    private static final double CANCELLED = 1e-6;

    private final double[][] factor;
    private final double[] variances;
    private final BitSet places = new BitSet();
    private final List<double[]> known = new ArrayList<>();

    /** A combination g of the states, and F·g. */
    private record Reading(double[] row, double[] spread) {}

    /**
     * Sorts the exact sensors.
     *
     * @param noise R of the sensors present
     * @param c their rows, in the order of {@code noise}
     * @param factor F of the forecast's covariance; columns past the states are ignored
     * @param floors for each row, a variance that the filter's own rounding could leave
     */
    Repeats(Stage stage, Covariance noise, double[][] c, double[][] factor, double[] floors) {
        this.factor = factor;
        variances = Matrices.columnSquares(factor, stage.states());
        double[][] states = Matrices.columns(factor, 0, stage.states());
        double[] added = Matrices.diagonal(stage.q().matrix());
        var fresh = new ArrayList<Reading>();
        for (int j = noise.factor().length; j < c.length; j++) {
            double[] row = noiseless(noise, c, j);
            double[] spread = Dense.multiply(states, row);
            for (Reading earlier : fresh) {
                double share = Dense.dot(spread, earlier.spread) / Dense.dot(earlier.spread, earlier.spread);
                Matrices.add(row, -share, earlier.row);
                Matrices.add(spread, -share, earlier.spread);
            }
            // An error in Q enters the variance as it is; one in A or C enters the standard deviation.
            double moved = terms(row, variances) + terms(c[j], variances);
            double floor = floors[j] + Covariance.TOLERANCE * (terms(row, added) + Covariance.TOLERANCE * moved);
            if (Dense.dot(spread, spread) > floor) {
                fresh.add(new Reading(row, spread));
            } else {
                places.set(j);
                known.add(row);
            }
        }
    }

    /** Whether a step can have any. It cannot if it adds noise to every exact combination of the sensors. */
    static boolean possible(Stage stage) {
        double[][] c = Matrices.rows(stage.c(), stage.r().order());
        return stage.r().singular()
                && !new Repeats(stage, stage.r(), c, stage.q().factor(), new double[c.length]).places.isEmpty();
    }

    boolean includes(int place) {
        return places.get(place);
    }

    /** The factor without the rounding along the repeats, which would otherwise pile up until it passed for news. */
    double[][] cleanFactor() {
        double[][] clean = Dense.copy(factor);
        var done = new ArrayList<double[]>();
        for (double[] given : known) {
            double[] row = given.clone();
            for (double[] earlier : done) {
                Matrices.add(row, -Dense.dot(row, direction(earlier)), earlier);
            }
            double[] spread = Dense.multiply(Matrices.columns(clean, 0, row.length), row);
            // Where sensors merely copy each other, the row itself is rounding and says nothing of the states.
            if (Dense.dot(spread, spread) < CANCELLED * terms(row, variances)) {
                double[] direction = Arrays.copyOf(direction(row), clean[0].length);
                for (int i = 0; i < clean.length; i++) {
                    Matrices.add(clean[i], -spread[i], direction);
                }
                done.add(row);
            }
        }
        return clean;
    }

    /** The least change of the states, in their standard deviations, that changes a combination by 1. */
    private double[] direction(double[] row) {
        double total = terms(row, variances);
        double[] direction = new double[row.length];
        Arrays.setAll(direction, i -> row[i] * variances[i] / total);
        return direction;
    }

    /** The row of sensor j, less those of the noisy sensors whose noise it shares. */
    private static double[] noiseless(Covariance noise, double[][] c, int j) {
        double[] row = c[j].clone();
        double[][] root = noise.factor();
        int[] order = noise.order();
        double[] shares = new double[root.length];
        for (int i = root.length - 1; i >= 0; i--) {
            double rest = root[i][order[j]];
            for (int k = i + 1; k < root.length; k++) {
                rest -= root[i][order[k]] * shares[k];
            }
            shares[i] = rest / root[i][order[i]];
            Matrices.add(row, -shares[i], c[i]);
        }
        return row;
    }

    private static double terms(double[] row, double[] variances) {
        return Matrices.uncancelled(new double[][] {row}, variances)[0];
    }
}
