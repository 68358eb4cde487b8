package org.sonde.internal.math;

/** The innermost loop of a large product: a block of the result that stays in registers while its terms are added. */
interface Tile {
    int ROWS = 6;

    int columns();

    /** Copies consecutive pieces of a row, each of {@link #columns} numbers, to places a stride apart. */
    void spread(double[] row, int from, int pieces, double[] into, int at, int stride);

    /**
     * Adds the products of two packed panels, which hold {@link #ROWS} and {@link #columns} numbers for each term.
     *
     * @param row the first of the block's rows in {@code sum}
     * @param column likewise
     */
    void add(double[][] sum, int row, int column, double[] left, int leftAt, double[] right, int rightAt, int terms);
}
