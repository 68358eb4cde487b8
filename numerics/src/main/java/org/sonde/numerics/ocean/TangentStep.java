package org.sonde.numerics.ocean;

/** Carries a perturbation through the step that a {@link LinearStep} last took. */
final class TangentStep {
    private final LinearStep linear;
    private final Stepper stepper;
    private final Grid grid;
    private final Stepper.Diagonals load;
    private final double[] cosFall;
    private final double[] a;
    private final double[] b;

    TangentStep(LinearStep linear) {
        this.linear = linear;
        stepper = linear.stepper;
        grid = linear.grid;
        load = Stepper.Diagonals.zero(grid);
        cosFall = grid.field();
        a = grid.field();
        b = grid.field();
    }

    /** The drive is that of the perturbation alone. */
    void advance(Perturbation change, Drive drive, int step) {
        double[] x = change.state().x();
        double[] y = change.state().y();
        double[] u = change.state().u();
        double[] v = change.state().v();
        Loops.add(y, stepper.latRate, v);
        Loops.addProducts(x, stepper.lonRate, u, linear.bendBefore, y);
        Loops.multiply(cosFall, stepper.sin, y);
        loadCells(x, y, change.cellMass());
        stepper.gradients(load, a, b);
        press(u, v);
        Loops.addProducts(a, linear.aPerY, y, linear.aPerMass, change.nodeMass());
        Loops.addProducts(b, linear.bPerY, y, linear.bPerMass, change.nodeMass());
        drive.push(step, a, b);
        stepper.diffuse(u, a);
        stepper.diffuse(v, b);
        rotate(u, v);
        drive.steer(step, u, v);
        grid.fillHalo(u);
        grid.fillHalo(v);
        Loops.addProducts(x, stepper.lonRate, u, linear.bendAfter, y);
        Loops.add(y, stepper.latRate, v);
    }

    private void loadCells(double[] x, double[] y, double[] mass) {
        int stride = grid.stride;
        Stepper.Diagonals base = linear.diagonals;
        for (int p = grid.from; p < grid.cellsTo; p++) {
            int north = p + stride;
            double x1 = base.x1()[p];
            double x2 = base.x2()[p];
            double y1 = base.y1()[p];
            double y2 = base.y2()[p];
            double dx1 = x[north + 1] - x[p];
            double dx2 = x[p + 1] - x[north];
            double dy1 = y[north + 1] - y[p];
            double dy2 = y[p + 1] - y[north];
            double area = (dx2 * y1 + x2 * dy1) - (dx1 * y2 + x1 * dy2);
            double fall = (cosFall[p] + cosFall[p + 1]) + (cosFall[north] + cosFall[north + 1]);
            double relative = 2 * (mass[p] - area * linear.perArea[p] + fall * linear.perCosSum[p]);
            double pressure = linear.pressure[p];
            load.x1()[p] = pressure * (dx1 + relative * x1);
            load.x2()[p] = pressure * (dx2 + relative * x2);
            load.y1()[p] = pressure * (dy1 + relative * y1);
            load.y2()[p] = pressure * (dy2 + relative * y2);
        }
    }

    /** On entry a and b hold the gradients. */
    private void press(double[] u, double[] v) {
        double[] turn = stepper.turn;
        double[] mobility = stepper.mobility;
        for (int p = grid.from; p < grid.to; p++) {
            a[p] = linear.aPerU[p] * u[p] + turn[p] * v[p] - mobility[p] * a[p];
        }
        for (int p = grid.from; p < grid.to; p++) {
            b[p] = linear.bPerU[p] * u[p] + v[p] + linear.bPerGradient[p] * b[p];
        }
    }

    private void rotate(double[] u, double[] v) {
        double[] turn = stepper.turn;
        for (int p = grid.from; p < grid.to; p++) {
            double q = turn[p];
            double scale = linear.scale[p];
            double east = a[p];
            double north = b[p];
            u[p] = scale * (east + q * north);
            v[p] = scale * (north - q * east);
        }
    }
}
