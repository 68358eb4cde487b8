package org.sonde.numerics.ocean;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * How a patch lies in memory: one flat array a field, with a halo of copied nodes around it so that no loop wraps an
 * index, and a spare row beyond that so that none leaves the array. A cell has the index of its south-western node.
 */
final class Grid {
    final Patch patch;
    /** From a node to its northern neighbour. */
    final int stride;
    /** The nodes, halo included, are from here up to {@link #to}. */
    final int from;

    final int to;
    /** The cells are from {@link #from} up to here. */
    final int cellsTo;

    final int size;
    final double[] cosLabel;
    final double[] sinLabel;
    /** The nodes of an open boundary; none if the patch is periodic. */
    final int[] ring;

    private final int[] halo;
    private final int[] haloSource;

    Grid(Patch patch) {
        this.patch = patch;
        stride = patch.columns() + 2;
        from = stride + 1;
        to = from + (patch.rows() + 2) * stride;
        cellsTo = to - stride - 1;
        size = to + stride + 1;
        halo = IntStream.range(from, to).filter(p -> depth(p) < 0).toArray();
        haloSource = Arrays.stream(halo)
                .map(p -> index(inside(column(p), patch.columns()), inside(row(p), patch.rows())))
                .toArray();
        ring = IntStream.range(from, to)
                .filter(p -> !patch.periodic() && depth(p) == 0)
                .toArray();
        cosLabel = padNodes(Fields.onNodes(patch, label -> StrictMath.cos(label.latRad())));
        sinLabel = padNodes(Fields.onNodes(patch, label -> StrictMath.sin(label.latRad())));
    }

    int index(int column, int row) {
        return from + (row + 1) * stride + column + 1;
    }

    int column(int index) {
        return (index - from) % stride - 1;
    }

    int row(int index) {
        return (index - from) / stride - 1;
    }

    /** Whether the cell holds water. A periodic patch has a second copy of its seam's cells, west and south. */
    boolean isCell(int index) {
        int first = patch.periodic() ? -1 : 0;
        return column(index) >= first
                && column(index) < patch.cellColumns()
                && row(index) >= first
                && row(index) < patch.cellRows();
    }

    double[] field() {
        return new double[size];
    }

    void fillHalo(double[] field) {
        for (int k = 0; k < halo.length; k++) {
            field[halo[k]] = field[haloSource[k]];
        }
    }

    /** The transpose of {@link #fillHalo}. */
    void foldHalo(double[] field) {
        for (int k = 0; k < halo.length; k++) {
            field[haloSource[k]] += field[halo[k]];
            field[halo[k]] = 0;
        }
    }

    double[] padNodes(double[] values) {
        return pad(values, patch.columns(), patch.rows());
    }

    double[] padCells(double[] values) {
        return pad(values, patch.cellColumns(), patch.cellRows());
    }

    /** The values on the patch's own nodes, row by row. */
    double[] nodes(double[] field) {
        var values = new double[patch.columns() * patch.rows()];
        for (int j = 0; j < patch.rows(); j++) {
            System.arraycopy(field, index(0, j), values, j * patch.columns(), patch.columns());
        }
        return values;
    }

    double sumAroundCell(double[] nodes, int cell) {
        return nodes[cell] + nodes[cell + 1] + nodes[cell + stride] + nodes[cell + stride + 1];
    }

    double sumAroundNode(double[] cells, int node) {
        return sumAroundCell(cells, node - stride - 1);
    }

    private double[] pad(double[] values, int columns, int rows) {
        Checks.require(
                values.length == columns * rows, "a field must have " + columns * rows + " values", values.length);
        double[] field = field();
        for (int p = from; p < to; p++) {
            field[p] = values[inside(row(p), rows) * columns + inside(column(p), columns)];
        }
        return field;
    }

    private int inside(int index, int count) {
        return patch.periodic() ? Math.floorMod(index, count) : Math.max(0, Math.min(count - 1, index));
    }

    /** How many nodes in from the edge; -1 in the halo. */
    private int depth(int index) {
        int i = column(index);
        int j = row(index);
        return Math.min(Math.min(i, patch.columns() - 1 - i), Math.min(j, patch.rows() - 1 - j));
    }
}
