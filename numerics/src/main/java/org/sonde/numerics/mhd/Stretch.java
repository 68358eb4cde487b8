package org.sonde.numerics.mhd;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.sonde.internal.math.Dense;

/**
 * Consecutive steps, stood in for by a few moments among them. Without process noise a sensor's reading is a sum of
 * slow waves in time, so its values at Chebyshev's points give those at all the steps, whatever the gaps.
 *
 * @param moments in steps from the first; they may be fractions
 * @param rows each gives a reading from its values at the moments; none if those are the steps themselves
 * @param missing the sensors that lack each such reading
 */
record Stretch(double[] moments, double[][] rows, List<BitSet> missing) {
    /** The most that the fastest wave may turn in one, in radians. That takes {@link #MOST_MOMENTS}. */
    private static final double WIDEST_TURN = 96;

    private static final int MOST_STEPS = 1024;
    private static final int SENSORS_AT_ONCE = 256;
    static final int MOST_MOMENTS = 100;

    /** The steps of each, where the fastest wave turns by this angle in a step. */
    static int steps(double fastest) {
        return (int) Math.max(1, Math.min(MOST_STEPS, WIDEST_TURN / fastest));
    }

    /**
     * Chooses the moments.
     *
     * @param missing at each step
     * @param tolerance of a reading, as a share of its waves' amplitudes
     */
    static Stretch of(List<BitSet> missing, int sensors, double fastest, double tolerance) {
        int[] read = IntStream.range(0, missing.size())
                .filter(step -> missing.get(step).cardinality() < sensors)
                .toArray();
        List<BitSet> gaps = Arrays.stream(read).mapToObj(missing::get).toList();
        double half = read.length == 0 ? 0 : (read[read.length - 1] - read[0]) / 2.0;
        // Interpolating exp(iφt) from -1 to 1 at q such points errs by at most 2 (φ/2)^q / q!.
        int count = 0;
        for (double error = 2; error > tolerance && count < read.length; error *= fastest * half / 2 / count) {
            count++;
        }
        if (count == read.length) {
            return new Stretch(Arrays.stream(read).asDoubleStream().toArray(), new double[0][], gaps);
        }
        double[] angles = new double[count];
        Arrays.setAll(angles, j -> Math.PI * (j + 0.5) / angles.length);
        double[] moments = Arrays.stream(angles)
                .map(angle -> read[0] + half * (1 + StrictMath.cos(angle)))
                .toArray();
        double[][] rows = Arrays.stream(read)
                .mapToObj(step -> lagrange(angles, moments, step))
                .toArray(double[][]::new);
        // Where every step lacks the same sensors, any rows with the same sums of products will do.
        double[][] products = Dense.zeros(count, count);
        Dense.addGram(products, 1, rows);
        double[][] fewer = gaps.stream().allMatch(gaps.get(0)::equals) ? Dense.cholesky(products) : null;
        return fewer == null ? new Stretch(moments, rows, gaps) : new Stretch(moments, fewer, gaps.subList(0, count));
    }

    /**
     * In place, from each sensor's values at the moments to the weights there that stand for its values at the steps at
     * which it read.
     */
    void weigh(double[][] values) {
        if (rows.length == 0) {
            drop(values, 0);
            return;
        }
        int sensors = values[0].length;
        double[][] readings = new double[0][];
        for (int first = 0; first < sensors; first += SENSORS_AT_ONCE) {
            int count = Math.min(SENSORS_AT_ONCE, sensors - first);
            double[][] some = Dense.zeros(values.length, count);
            for (int j = 0; j < values.length; j++) {
                System.arraycopy(values[j], first, some[j], 0, count);
            }
            readings = first == 0 || count < SENSORS_AT_ONCE ? Dense.zeros(rows.length, count) : Dense.clear(readings);
            Dense.addProduct(readings, 1, rows, some);
            drop(readings, first);
            Dense.addTransposedProduct(Dense.clear(some), 1, rows, readings);
            for (int j = 0; j < values.length; j++) {
                System.arraycopy(some[j], 0, values[j], first, count);
            }
        }
    }

    private void drop(double[][] readings, int firstSensor) {
        for (int i = 0; i < readings.length; i++) {
            BitSet gaps = missing.get(i).get(firstSensor, firstSensor + readings[i].length);
            for (int sensor = gaps.nextSetBit(0); sensor >= 0; sensor = gaps.nextSetBit(sensor + 1)) {
                readings[i][sensor] = 0;
            }
        }
    }

    /** By the barycentric formula. */
    private static double[] lagrange(double[] angles, double[] moments, int step) {
        double[] terms = new double[moments.length];
        Arrays.setAll(terms, j -> (j % 2 == 0 ? 1 : -1) * StrictMath.sin(angles[j]) / (step - moments[j]));
        double sum = Arrays.stream(terms).sum();
        return Arrays.stream(terms)
                .map(term -> Double.isInfinite(term) ? 1 : term / sum)
                .toArray();
    }
}
