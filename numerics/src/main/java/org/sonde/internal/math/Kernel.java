package org.sonde.internal.math;

/**
 * The inner loops of {@link Dense}. Large products go to {@link Panels} where there is a Vector API. The plain loops
 * give the same bits, and have the one shape that HotSpot's C2 turns into vector instructions: every array is read at
 * the same index, and the body is small. With six rows at a time, or two sums, it gives up.
 */
final class Kernel {
    /** The side of the tiles in which a matrix is transposed. */
    static final int TILE = 16;
    /** The entries of a right operand that stay in the first-level cache while the left one's rows pass over them. */
    private static final int PANEL_ENTRIES = 2500;
    /** Where rows are too long for that, this many stay in the second level. */
    private static final int LONG_PANEL_ROWS = 32;

    /** A product with fewer terms in all does not repay the packing. */
    private static final int FEWEST_PACKED = 4000;

    /** Below this share of entries in the left operand, skipping its zeros beats the vectors. */
    private static final double SPARSE_SHARE = 0.04;

    private Kernel() {}

    /** The arguments are those of a {@link Product}, which a small one never allocates. */
    static void add(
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
        int rows = lastRow - firstRow;
        int width = rows == 0 ? 0 : sum[firstRow].length;
        long terms = (long) rows * (lastTerm - firstTerm) * width;
        if (terms >= FEWEST_PACKED && rows >= 4 && width >= 8) {
            Tile tile = Processor.tileFor(terms);
            var product = new Product(sum, scale, a, transposed, b, firstRow, lastRow, firstTerm, lastTerm, upperOnly);
            if (tile != null && !isSparse(product)) {
                Panels.add(product, tile);
                return;
            }
        }
        int fitting = PANEL_ENTRIES / Math.max(1, width) / 4 * 4;
        int depth = rows == 1 ? lastTerm : fitting >= 8 ? fitting : LONG_PANEL_ROWS;
        for (int first = firstTerm; first < lastTerm; first += depth) {
            int last = Math.min(lastTerm, first + depth);
            for (int i = firstRow; i < lastRow; i++) {
                if (transposed) {
                    addRows(sum[i], scale, a, i, b, first, last, upperOnly ? i : 0);
                } else {
                    addRows(sum[i], scale, a[i], b, first, last, upperOnly ? i : 0);
                }
            }
        }
    }

    /** From three rows of the left operand. */
    private static boolean isSparse(Product product) {
        int entries = 0;
        for (int sample = 0; sample < 3; sample++) {
            int i = product.firstRow() + sample * (product.lastRow() - 1 - product.firstRow()) / 2;
            for (int k = product.firstTerm(); k < product.lastTerm(); k++) {
                entries += product.left(i, k) == 0 ? 0 : 1;
            }
        }
        return entries < 3 * SPARSE_SHARE * (product.lastTerm() - product.firstTerm());
    }

    /** Adds scale·weights[k]·rows[k] for k from first up to last, starting at the column {@code from}. */
    static void addRows(double[] sum, double scale, double[] weights, double[][] rows, int first, int last, int from) {
        int k = first;
        for (; k + 4 <= last; k += 4) {
            addFour(
                    sum,
                    scale * weights[k],
                    scale * weights[k + 1],
                    scale * weights[k + 2],
                    scale * weights[k + 3],
                    rows,
                    k,
                    from);
        }
        for (; k < last; k++) {
            if (weights[k] != 0) {
                addOne(sum, scale * weights[k], rows[k], from);
            }
        }
    }

    /** The same with the weights in a column of a matrix. */
    static void addRows(
            double[] sum, double scale, double[][] a, int column, double[][] rows, int first, int last, int from) {
        int k = first;
        for (; k + 4 <= last; k += 4) {
            addFour(
                    sum,
                    scale * a[k][column],
                    scale * a[k + 1][column],
                    scale * a[k + 2][column],
                    scale * a[k + 3][column],
                    rows,
                    k,
                    from);
        }
        for (; k < last; k++) {
            if (a[k][column] != 0) {
                addOne(sum, scale * a[k][column], rows[k], from);
            }
        }
    }

    private static void addFour(
            double[] sum, double w0, double w1, double w2, double w3, double[][] rows, int k, int from) {
        if (w0 == 0 && w1 == 0 && w2 == 0 && w3 == 0) {
            return;
        }
        double[] b0 = rows[k];
        double[] b1 = rows[k + 1];
        double[] b2 = rows[k + 2];
        double[] b3 = rows[k + 3];
        for (int j = from; j < sum.length; j++) {
            sum[j] = plus(w3, b3[j], plus(w2, b2[j], plus(w1, b1[j], plus(w0, b0[j], sum[j]))));
        }
    }

    static void addOne(double[] sum, double weight, double[] row, int from) {
        for (int j = from; j < sum.length; j++) {
            sum[j] = plus(weight, row[j], sum[j]);
        }
    }

    private static double plus(double x, double y, double sum) {
        return Processor.FUSES ? Math.fma(x, y, sum) : x * y + sum;
    }

    /** Four partial sums, because each addition must wait for the one before. */
    static double dot(double[] x, double[] y, int from) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int j = from;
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
