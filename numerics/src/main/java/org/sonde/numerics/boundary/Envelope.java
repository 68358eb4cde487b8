package org.sonde.numerics.boundary;

import java.util.Arrays;

/** A symmetric matrix whose rows each start near the diagonal, and then in place its Cholesky factor L. */
final class Envelope {
    private final int[] first;
    /** Element (i, j) is at {@code offset[i] + j}. */
    private final int[] offset;

    private final int reach;
    private final double[] a;

    /** For each row, its first column that is not zero. */
    Envelope(int[] first) {
        this.first = first;
        offset = new int[first.length];
        int size = 0;
        int longest = 0;
        for (int i = 0; i < first.length; i++) {
            offset[i] = size - first[i];
            size += i - first[i] + 1;
            longest = Math.max(longest, i - first[i]);
        }
        reach = longest;
        a = new double[size];
    }

    double get(int i, int j) {
        return a[i < j ? offset[j] + i : offset[i] + j];
    }

    void clear(double diagonal) {
        Arrays.fill(a, 0);
        for (int i = 0; i < first.length; i++) {
            a[offset[i] + i] = diagonal;
        }
    }

    /** Adds the outer product of a sparse vector, whose places must rise. */
    void addOuter(int[] places, double[] values, int count) {
        for (int p = 0; p < count; p++) {
            for (int q = 0; q <= p; q++) {
                a[offset[places[p]] + places[q]] += values[p] * values[q];
            }
        }
    }

    /** Factors, and returns half the logarithm of the determinant; NaN if the matrix is not positive definite. */
    double factor() {
        double halfLog = 0;
        for (int i = 0; i < first.length; i++) {
            for (int j = first[i]; j <= i; j++) {
                double sum = a[offset[i] + j];
                for (int k = Math.max(first[i], first[j]); k < j; k++) {
                    sum -= a[offset[i] + k] * a[offset[j] + k];
                }
                a[offset[i] + j] = j < i ? sum / a[offset[j] + j] : Math.sqrt(sum);
            }
            halfLog += Math.log(a[offset[i] + i]);
        }
        return Double.isFinite(halfLog) ? halfLog : Double.NaN;
    }

    /** Divides by L in place. */
    void forward(double[] x) {
        for (int i = 0; i < x.length; i++) {
            double sum = x[i];
            for (int k = first[i]; k < i; k++) {
                sum -= a[offset[i] + k] * x[k];
            }
            x[i] = sum / a[offset[i] + i];
        }
    }

    /** Divides by its transpose. */
    void backward(double[] x) {
        for (int i = x.length - 1; i >= 0; i--) {
            double solved = x[i] / a[offset[i] + i];
            x[i] = solved;
            for (int k = first[i]; k < i; k++) {
                x[k] -= a[offset[i] + k] * solved;
            }
        }
    }

    /** The elements of the matrix's inverse that lie within the envelope, by Takahashi's recursion. */
    Envelope inverse() {
        var z = new Envelope(first);
        var rows = new int[reach];
        var column = new double[reach];
        for (int j = first.length - 1; j >= 0; j--) {
            double pivot = a[offset[j] + j];
            int count = 0;
            for (int i = j + 1; i < first.length && i <= j + reach; i++) {
                if (first[i] <= j) {
                    rows[count] = i;
                    column[count++] = a[offset[i] + j] / pivot;
                }
            }
            double diagonal = 1 / (pivot * pivot);
            for (int p = 0; p < count; p++) {
                double sum = 0;
                for (int q = 0; q < count; q++) {
                    sum -= column[q] * z.get(rows[p], rows[q]);
                }
                z.a[offset[rows[p]] + j] = sum;
                diagonal -= column[p] * sum;
            }
            z.a[offset[j] + j] = diagonal;
        }
        return z;
    }
}
