package org.sonde.numerics.ocean;

import java.util.Arrays;

/** The water in each cell, which never changes, and the cells' shapes, which do. */
final class Layer {
    final Grid grid;
    /** The initial thickness, on cells. */
    final double[] startM;
    /** A cell's thickness times its {@link Cell#area} times the sum of its corners' cosines; 0 outside the patch. */
    final double[] volume;

    /**
     * A cell's diagonals in longitude (x) and latitude (y): 1 runs to the north-east and 2 to the south-east. The
     * centred differences of the scheme are their sums and differences, so the Jacobian is their cross product.
     */
    record Cell(double x1, double x2, double y1, double y2) {
        /** Twice the area, in square radians. */
        double area() {
            return x2 * y1 - x1 * y2;
        }
    }

    Layer(Grid grid, double[] startM) {
        this.grid = grid;
        this.startM = startM;
        volume = grid.field();
        for (int p = grid.from; p < grid.cellsTo; p++) {
            if (grid.isCell(p)) {
                if (!(startM[p] > 0)) {
                    throw Checks.unfittable(
                            "dry_layer",
                            "the layer starts %.3g m thick and must be above 0;"
                                    + " use a higher wave speed or a lower eddy speed",
                            startM[p]);
                }
                volume[p] = startM[p] * labelArea() * grid.sumAroundCell(grid.cosLabel, p);
            }
        }
    }

    /** The {@link Cell#area} of an undeformed cell. */
    double labelArea() {
        return 2 * grid.patch.lonStepRad() * grid.patch.latStepRad();
    }

    Cell cell(State state, int p) {
        double[] x = state.x();
        double[] y = state.y();
        int north = p + grid.stride;
        return new Cell(
                x[north + 1] - x[p] + grid.patch.lonStepRad(),
                x[p + 1] - x[north] + grid.patch.lonStepRad(),
                y[north + 1] - y[p] + grid.patch.latStepRad(),
                y[p + 1] - y[north] - grid.patch.latStepRad());
    }

    double cos(State state, int node) {
        double y = state.y()[node];
        return grid.cosLabel[node] * Stepper.cosine(y) - grid.sinLabel[node] * Stepper.sine(y);
    }

    double sin(State state, int node) {
        double y = state.y()[node];
        return grid.sinLabel[node] * Stepper.cosine(y) + grid.cosLabel[node] * Stepper.sine(y);
    }

    double cosSum(State state, int p) {
        return cos(state, p) + cos(state, p + 1) + cos(state, p + grid.stride) + cos(state, p + grid.stride + 1);
    }

    double thicknessM(State state, int p) {
        return volume[p] / (cell(state, p).area() * cosSum(state, p));
    }

    /** The most that any line in any cell has been lengthened: the largest singular value of the deformation. */
    double largestStretch(State state) {
        double largest = 0;
        double lonStep = grid.patch.lonStepRad();
        double latStep = grid.patch.latStepRad();
        for (int p = grid.from; p < grid.cellsTo; p++) {
            if (volume[p] > 0) {
                Cell cell = cell(state, p);
                double cosThen = grid.sumAroundCell(grid.cosLabel, p) / 4;
                double cosNow = cosSum(state, p) / 4;
                double a = cosNow * (cell.x1 + cell.x2) / (2 * lonStep * cosThen);
                double b = cosNow * (cell.x1 - cell.x2) / (2 * latStep);
                double c = (cell.y1 + cell.y2) / (2 * lonStep * cosThen);
                double d = (cell.y1 - cell.y2) / (2 * latStep);
                double turning = Math.sqrt((a + d) * (a + d) + (b - c) * (b - c));
                double straining = Math.sqrt((a - d) * (a - d) + (b + c) * (b + c));
                largest = Math.max(largest, (turning + straining) / 2);
            }
        }
        return largest;
    }

    Fields fields(State state) {
        Patch patch = grid.patch;
        double[] lon = Fields.onNodes(patch, Label::lonRad);
        double[] lat = Fields.onNodes(patch, Label::latRad);
        Loops.add(lon, 1, grid.nodes(state.x()));
        Loops.add(lat, 1, grid.nodes(state.y()));
        var thickness = new double[patch.cellColumns() * patch.cellRows()];
        Arrays.setAll(thickness, k -> thicknessM(state, grid.index(k % patch.cellColumns(), k / patch.cellColumns())));
        return new Fields(lon, lat, grid.nodes(state.u()), grid.nodes(state.v()), thickness);
    }
}
