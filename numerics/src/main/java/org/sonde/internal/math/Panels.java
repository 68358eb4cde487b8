package org.sonde.internal.math;

import java.util.Arrays;

/**
 * A large product, after Goto and van de Geijn (2008): both operands are copied in blocks that fit the caches, in the
 * order in which a {@link Tile} reads them. Each thread keeps its 2.5 MB of room.
 */
final class Panels {
    private static final int TERMS = 256;
    private static final int COLUMNS = 256;
    private static final int PANELS = 170;
    private static final int ROWS = Tile.ROWS;
    private static final double[] ZEROS = new double[TERMS];
    private static final ThreadLocal<Panels> OWN = ThreadLocal.withInitial(Panels::new);

    private final double[] left = new double[PANELS * ROWS * TERMS];
    private final double[] right = new double[COLUMNS * TERMS];
    private final double[][] edge = new double[ROWS][COLUMNS];

    /** For each panel of the left operand, the range of terms outside which it is zero, as a triangle's are. */
    private final int[] starts = new int[PANELS];

    private final int[] ends = new int[PANELS];

    private Panels() {}

    static void add(Product product, Tile tile) {
        Panels own = OWN.get();
        int width = product.sum()[product.firstRow()].length;
        for (int term = product.firstTerm(); term < product.lastTerm(); term += TERMS) {
            int terms = Math.min(TERMS, product.lastTerm() - term);
            for (int row = product.firstRow(); row < product.lastRow(); row += PANELS * ROWS) {
                int rows = Math.min(PANELS * ROWS, product.lastRow() - row);
                own.packLeft(product, row, rows, term, terms);
                for (int column = product.upperOnly() ? row : 0; column < width; column += COLUMNS) {
                    int columns = Math.min(COLUMNS, width - column);
                    own.packRight(product.b(), term, terms, column, columns, tile);
                    own.addBlock(product, tile, row, rows, column, columns, terms);
                }
            }
        }
    }

    private void packLeft(Product product, int row, int rows, int term, int terms) {
        for (int panel = 0; panel * ROWS < rows; panel++) {
            int top = row + panel * ROWS;
            int height = Math.min(ROWS, rows - panel * ROWS);
            int first = firstUsed(product, top, height, term, term + terms);
            int last = term + terms;
            while (first < last && isZero(product, top, height, last - 1)) {
                last--;
            }
            starts[panel] = first - term;
            ends[panel] = last - term;
            int at = (panel * terms + starts[panel]) * ROWS;
            if (height < ROWS) {
                packShort(product, top, height, first, last, at);
            } else if (product.transposed()) {
                packColumns(product.a(), product.scale(), top, first, last, at);
            } else {
                packRows(product.a(), product.scale(), top, first, last, at);
            }
        }
    }

    /** An upper triangle has many zeros to pass, so its rows are read along their length. */
    private static int firstUsed(Product product, int top, int height, int from, int to) {
        if (product.transposed()) {
            int first = from;
            while (first < to && isZero(product, top, height, first)) {
                first++;
            }
            return first;
        }
        int first = to;
        for (int i = top; i < top + height; i++) {
            int used = Arrays.mismatch(product.a()[i], from, first, ZEROS, 0, first - from);
            first = used < 0 ? first : from + used;
        }
        return first;
    }

    private static boolean isZero(Product product, int top, int height, int term) {
        for (int i = top; i < top + height; i++) {
            if (product.left(i, term) != 0) {
                return false;
            }
        }
        return true;
    }

    private void packRows(double[][] a, double scale, int top, int first, int last, int from) {
        double[] row0 = a[top];
        double[] row1 = a[top + 1];
        double[] row2 = a[top + 2];
        double[] row3 = a[top + 3];
        double[] row4 = a[top + 4];
        double[] row5 = a[top + 5];
        for (int k = first, at = from; k < last; k++, at += ROWS) {
            left[at] = scale * row0[k];
            left[at + 1] = scale * row1[k];
            left[at + 2] = scale * row2[k];
            left[at + 3] = scale * row3[k];
            left[at + 4] = scale * row4[k];
            left[at + 5] = scale * row5[k];
        }
    }

    private void packColumns(double[][] a, double scale, int top, int first, int last, int from) {
        for (int k = first, at = from; k < last; k++, at += ROWS) {
            double[] row = a[k];
            for (int i = 0; i < ROWS; i++) {
                left[at + i] = scale * row[top + i];
            }
        }
    }

    private void packShort(Product product, int top, int height, int first, int last, int from) {
        for (int k = first, at = from; k < last; k++, at += ROWS) {
            for (int i = 0; i < height; i++) {
                left[at + i] = product.scale() * product.left(top + i, k);
            }
        }
    }

    /**
     * What an earlier product left past the last column, or in a short panel past the last row, is multiplied too, and
     * dropped.
     */
    private void packRight(double[][] b, int term, int terms, int column, int columns, Tile tile) {
        int width = tile.columns();
        int whole = columns / width * width;
        for (int k = 0; k < terms; k++) {
            tile.spread(b[term + k], column, whole / width, right, k * width, terms * width);
            if (whole < columns) {
                System.arraycopy(b[term + k], column + whole, right, whole * terms + k * width, columns - whole);
            }
        }
    }

    private void addBlock(Product product, Tile tile, int row, int rows, int column, int columns, int terms) {
        double[][] sum = product.sum();
        int width = tile.columns();
        for (int panel = 0; panel * ROWS < rows; panel++) {
            int top = row + panel * ROWS;
            int height = Math.min(ROWS, rows - panel * ROWS);
            int count = ends[panel] - starts[panel];
            int leftAt = (panel * terms + starts[panel]) * ROWS;
            int first = product.upperOnly() ? Math.max(0, top - column) / width * width : 0;
            for (int j = first; j < columns && count > 0; j += width) {
                int rightAt = j * terms + starts[panel] * width;
                int filled = Math.min(width, columns - j);
                if (height == ROWS && filled == width) {
                    tile.add(sum, top, column + j, left, leftAt, right, rightAt, count);
                } else {
                    for (int i = 0; i < height; i++) {
                        System.arraycopy(sum[top + i], column + j, edge[i], 0, filled);
                    }
                    tile.add(edge, 0, 0, left, leftAt, right, rightAt, count);
                    for (int i = 0; i < height; i++) {
                        System.arraycopy(edge[i], 0, sum[top + i], column + j, filled);
                    }
                }
            }
        }
    }
}
