package org.sonde.internal.math;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Gauss's elimination with partial pivoting, a block of columns at a time so that most of it is a product. */
final class Elimination {
    private static final int BLOCK = 4 * Tile.ROWS;

    private Elimination() {}

    static double @Nullable [][] solve(double[][] a, double[][] b) {
        int size = a.length;
        // The multipliers take the place of the entries that they remove, and B is carried along on the right.
        double[][] rows = new double[size][];
        for (int i = 0; i < size; i++) {
            rows[i] = Arrays.copyOf(a[i], size + b[i].length);
            System.arraycopy(b[i], 0, rows[i], size, b[i].length);
        }
        for (int first = 0; first < size; first += BLOCK) {
            int last = Math.min(size, first + BLOCK);
            if (!eliminate(rows, first, last)) {
                return null;
            }
            double[][] multipliers = Dense.zeros(size, last - first);
            for (int i = first; i < size; i++) {
                int count = Math.min(i, last) - first;
                System.arraycopy(rows[i], first, multipliers[i], 0, count);
                Arrays.fill(rows[i], first, first + count, 0);
            }
            double[][] pivots = new double[last - first][];
            for (int i = first; i < last; i++) {
                Kernel.addRows(rows[i], -1, multipliers[i], pivots, 0, i - first, last);
                pivots[i - first] = rows[i].clone();
                Arrays.fill(pivots[i - first], 0, last, 0);
            }
            Kernel.add(rows, -1, multipliers, false, pivots, last, size, 0, last - first, false);
        }
        double[][] x = new double[size][];
        Arrays.setAll(x, i -> Arrays.copyOfRange(rows[i], size, rows[i].length));
        Triangles.solve(rows, x, 0, size);
        return x;
    }

    /** Within these columns alone. */
    private static boolean eliminate(double[][] rows, int first, int last) {
        for (int j = first; j < last; j++) {
            int largest = j;
            for (int i = j + 1; i < rows.length; i++) {
                largest = Math.abs(rows[i][j]) > Math.abs(rows[largest][j]) ? i : largest;
            }
            double[] pivot = rows[largest];
            rows[largest] = rows[j];
            rows[j] = pivot;
            if (pivot[j] == 0 || !Double.isFinite(pivot[j])) {
                return false;
            }
            for (int i = j + 1; i < rows.length; i++) {
                double[] row = rows[i];
                double multiplier = row[j] / pivot[j];
                row[j] = multiplier;
                for (int k = j + 1; k < last; k++) {
                    row[k] -= multiplier * pivot[k];
                }
            }
        }
        return true;
    }
}
