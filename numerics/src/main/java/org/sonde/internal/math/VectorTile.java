package org.sonde.internal.math;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Six rows of two vectors: with the operands that is 15 registers, which every processor with vectors has. Lanes run
 * along a row of the result, so the bits are those of {@link Math#fma} at any width.
 *
 * <p>The only class that names the Vector API. It is compiled by itself, and loaded by {@link Processor}.
 */
final class VectorTile implements Tile {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    @Override
    public int columns() {
        return 2 * LANES;
    }

    @Override
    public void spread(double[] row, int from, int pieces, double[] into, int at, int stride) {
        for (int piece = 0; piece < pieces; piece++) {
            DoubleVector.fromArray(SPECIES, row, from + 2 * LANES * piece).intoArray(into, at + stride * piece);
            DoubleVector.fromArray(SPECIES, row, from + 2 * LANES * piece + LANES)
                    .intoArray(into, at + stride * piece + LANES);
        }
    }

    // Written out, since a vector that passes through an array or a call is put on the heap.
    @Override
    public void add(
            double[][] sum, int row, int column, double[] left, int leftAt, double[] right, int rightAt, int terms) {
        double[] row0 = sum[row];
        double[] row1 = sum[row + 1];
        double[] row2 = sum[row + 2];
        double[] row3 = sum[row + 3];
        double[] row4 = sum[row + 4];
        double[] row5 = sum[row + 5];
        var near0 = DoubleVector.fromArray(SPECIES, row0, column);
        var far0 = DoubleVector.fromArray(SPECIES, row0, column + LANES);
        var near1 = DoubleVector.fromArray(SPECIES, row1, column);
        var far1 = DoubleVector.fromArray(SPECIES, row1, column + LANES);
        var near2 = DoubleVector.fromArray(SPECIES, row2, column);
        var far2 = DoubleVector.fromArray(SPECIES, row2, column + LANES);
        var near3 = DoubleVector.fromArray(SPECIES, row3, column);
        var far3 = DoubleVector.fromArray(SPECIES, row3, column + LANES);
        var near4 = DoubleVector.fromArray(SPECIES, row4, column);
        var far4 = DoubleVector.fromArray(SPECIES, row4, column + LANES);
        var near5 = DoubleVector.fromArray(SPECIES, row5, column);
        var far5 = DoubleVector.fromArray(SPECIES, row5, column + LANES);
        for (int k = 0; k < terms; k++) {
            var near = DoubleVector.fromArray(SPECIES, right, rightAt + 2 * LANES * k);
            var far = DoubleVector.fromArray(SPECIES, right, rightAt + 2 * LANES * k + LANES);
            var weight = DoubleVector.broadcast(SPECIES, left[leftAt + ROWS * k]);
            near0 = weight.fma(near, near0);
            far0 = weight.fma(far, far0);
            weight = DoubleVector.broadcast(SPECIES, left[leftAt + ROWS * k + 1]);
            near1 = weight.fma(near, near1);
            far1 = weight.fma(far, far1);
            weight = DoubleVector.broadcast(SPECIES, left[leftAt + ROWS * k + 2]);
            near2 = weight.fma(near, near2);
            far2 = weight.fma(far, far2);
            weight = DoubleVector.broadcast(SPECIES, left[leftAt + ROWS * k + 3]);
            near3 = weight.fma(near, near3);
            far3 = weight.fma(far, far3);
            weight = DoubleVector.broadcast(SPECIES, left[leftAt + ROWS * k + 4]);
            near4 = weight.fma(near, near4);
            far4 = weight.fma(far, far4);
            weight = DoubleVector.broadcast(SPECIES, left[leftAt + ROWS * k + 5]);
            near5 = weight.fma(near, near5);
            far5 = weight.fma(far, far5);
        }
        near0.intoArray(row0, column);
        far0.intoArray(row0, column + LANES);
        near1.intoArray(row1, column);
        far1.intoArray(row1, column + LANES);
        near2.intoArray(row2, column);
        far2.intoArray(row2, column + LANES);
        near3.intoArray(row3, column);
        far3.intoArray(row3, column + LANES);
        near4.intoArray(row4, column);
        far4.intoArray(row4, column + LANES);
        near5.intoArray(row5, column);
        far5.intoArray(row5, column + LANES);
    }
}
