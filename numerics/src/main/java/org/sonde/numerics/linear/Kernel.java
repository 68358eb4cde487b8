package org.sonde.numerics.linear;

/** The inner loops. */
final class Kernel {
    static final int TILE = 16;
    private static final int DEPTH = 32;

    private Kernel() {}

    static void addProduct(double[][] sum, double scale, double[][] a, double[][] b, boolean upperOnly) {
        for (int first = 0; first < b.length; first += DEPTH) {
            int last = Math.min(b.length, first + DEPTH);
            for (int i = 0; i < a.length; i++) {
                addRows(sum[i], scale, a[i], b, first, last, upperOnly ? i : 0);
            }
        }
    }

    static void addRows(double[] sum, double scale, double[] weights, double[][] rows, int first, int last, int from) {
        int k = first;
        for (; k + 4 <= last; k += 4) {
            double w0 = scale * weights[k],
                    w1 = scale * weights[k + 1],
                    w2 = scale * weights[k + 2],
                    w3 = scale * weights[k + 3];
            if (w0 != 0 || w1 != 0 || w2 != 0 || w3 != 0) {
                double[] b0 = rows[k], b1 = rows[k + 1], b2 = rows[k + 2], b3 = rows[k + 3];
                for (int j = from; j < sum.length; j++) {
                    sum[j] += w0 * b0[j] + w1 * b1[j] + w2 * b2[j] + w3 * b3[j];
                }
            }
        }
        for (; k < last; k++) {
            double w = scale * weights[k];
            double[] b = rows[k];
            for (int j = from; j < sum.length; j++) {
                sum[j] += w * b[j];
            }
        }
    }

    /** Four partial sums, because each addition must wait for the one before. */
    static double dot(double[] x, double[] y) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int j = 0;
        for (; j + 4 <= x.length; j += 4) {
            s0 += x[j] * y[j];
            s1 += x[j + 1] * y[j + 1];
            s2 += x[j + 2] * y[j + 2];
            s3 += x[j + 3] * y[j + 3];
        }
        for (; j < x.length; j++) {
            s0 += x[j] * y[j];
        }
        return (s0 + s1) + (s2 + s3);
    }

    /** Copies the upper triangle onto the lower. */
    static void mirror(double[][] a) {
        for (int top = 0; top < a.length; top += TILE) {
            for (int j = top + 1; j < a.length; j++) {
                double[] row = a[j];
                for (int i = top; i < Math.min(j, top + TILE); i++) {
                    row[i] = a[i][j];
                }
            }
        }
    }
}
