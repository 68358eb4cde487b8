package org.sonde.internal.math;

/**
 * One update, sum[i][j] += scale·A(i, k)·b[k][j], over ranges that include their first index and not their last. Each
 * entry takes its terms one at a time in the order of k, whoever computes it.
 *
 * @param transposed whether A(i, k) is a[k][i] rather than a[i][k]
 * @param upperOnly whether entries below the diagonal may be left undefined
 */
record Product(
        double[][] sum,
        double scale,
        double[][] a,
        boolean transposed,
        double[][] b,
        int firstRow,
        int lastRow,
        int firstTerm,
        int lastTerm,
        boolean upperOnly) {
    /** A(i, k). */
    double left(int i, int k) {
        return transposed ? a[k][i] : a[i][k];
    }
}
